import { Button, Console, Dialog } from "inkpost";
import type { GameStore } from "inkpost/store";
import type { KeyboardEvent, ReactNode } from "react";
import { PREFAB_SUGGESTIONS, useLua } from "../../support/lua.js";
import { useLanguage } from "../languages/language.js";

const SUGGESTIONS = {
  ...PREFAB_SUGGESTIONS,
  words: [...PREFAB_SUGGESTIONS.words, "twigs", "sapling", "chest", "hat"],
};

/** The console changes the store directly, so it is offered only in the local camp. */
export function LuaConsole({
  store,
  onClose,
}: {
  store: GameStore;
  onClose: () => void;
}): ReactNode {
  const { t } = useLanguage();
  const lua = useLua(store);
  if (!lua) return null;

  function closeOnBackquote(event: KeyboardEvent): void {
    if (event.code !== "Backquote") return;
    event.preventDefault();
    if (!event.repeat) onClose();
  }

  return (
    <Dialog
      title={t("Lua console")}
      className="camp-console"
      onClose={onClose}
      onKeyDownCapture={closeOnBackquote}
    >
      <Console
        onRun={lua.run}
        scope={lua.scope}
        suggestions={SUGGESTIONS}
        fieldProps={{ autoFocus: true, prompt: 'TheWorld:SpawnPrefab("hat")', onCancel: onClose }}
      />
      <div className="camp-dialog-buttons">
        <Button onClick={onClose}>{t("Close")}</Button>
      </div>
    </Dialog>
  );
}
