import { Button, Dialog, Tabs } from "inkpost";
import type { ReactNode } from "react";
import { useLanguage } from "../languages/language.js";
import { ControlsTable } from "./controls-table.js";
import { SettingsForm, type SettingsFormProps } from "./settings-form.js";

interface PauseDialogProps extends SettingsFormProps {
  onClose: () => void;
  /** More buttons. */
  children: ReactNode;
}

export function PauseDialog({ onClose, children, ...form }: PauseDialogProps): ReactNode {
  const { t } = useLanguage();
  const game = (
    <div className="camp-pause-columns">
      <div className="camp-menu">
        <Button primary autoFocus onClick={onClose}>
          {t("Resume")}
        </Button>
        {children}
      </div>
      <ControlsTable />
    </div>
  );
  return (
    <Dialog title={t("Paused")} className="camp-pause" onClose={onClose}>
      <Tabs
        label={t("Menu")}
        tabs={[
          { id: "game", label: t("Game"), content: game },
          { id: "settings", label: t("Settings"), content: <SettingsForm {...form} /> },
        ]}
      />
    </Dialog>
  );
}
