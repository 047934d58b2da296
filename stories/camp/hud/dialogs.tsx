import { Button, Dialog, TextEdit } from "inkpost";
import type { ConnectionState } from "inkpost/net";
import { useState, type ReactNode } from "react";
import { useLanguage } from "../languages/language.js";

export function JoinDialog(props: {
  onJoin: (name: string) => void;
  onClose: () => void;
}): ReactNode {
  const { t } = useLanguage();
  const [name, setName] = useState("");
  const join = (): void => void (name.trim() && props.onJoin(name.trim()));
  return (
    <Dialog title={t("Play together")} className="camp-question" onClose={props.onClose}>
      <p>{t("Share a camp with others. Your own is kept until you are back.")}</p>
      <TextEdit
        label={t("Your name")}
        showLabel
        autoFocus
        limit={20}
        value={name}
        onChange={setName}
        onSubmit={join}
      />
      <div className="camp-dialog-buttons">
        <Button onClick={props.onClose}>{t("Back")}</Button>
        <Button primary disabled={!name.trim()} onClick={join}>
          {t("Join")}
        </Button>
      </div>
    </Dialog>
  );
}

export function RestartDialog(props: { onRestart: () => void; onClose: () => void }): ReactNode {
  const { t } = useLanguage();
  return (
    <Dialog title={t("Start a new camp?")} className="camp-question" onClose={props.onClose}>
      <p>{t("This one will be gone, with its signs and all that you carry.")}</p>
      <div className="camp-dialog-buttons">
        <Button onClick={props.onClose}>{t("Keep it")}</Button>
        <Button primary onClick={props.onRestart}>
          {t("Start anew")}
        </Button>
      </div>
    </Dialog>
  );
}

interface WaitingDialogProps extends ConnectionState {
  server: string;
  onLeave: () => void;
}

/**
 * Shown while a replica is not connected. The replica reconnects by itself, unless its status is
 * `closed`.
 */
export function WaitingDialog({ server, status, cause, onLeave }: WaitingDialogProps): ReactNode {
  const { t, strings } = useLanguage();
  const isOver = status === "closed";
  return (
    <Dialog
      title={t(isOver ? "Disconnected" : "Looking for the camp…")}
      className="camp-question"
      onClose={onLeave}
    >
      <p role="status">
        {isOver && cause && strings.refusal(cause)}
        {!isOver && cause && (
          <>
            {t("Nobody answers at")} {server}. {t("To be let in, run")} <code>npm run server</code>.
          </>
        )}
      </p>
      <div className="camp-dialog-buttons">
        <Button onClick={onLeave}>{t("Play alone")}</Button>
      </div>
    </Dialog>
  );
}
