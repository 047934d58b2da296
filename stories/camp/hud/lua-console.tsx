import { Button, Console } from "inkpost";
import type { GameStore } from "inkpost/store";
import type { ReactNode } from "react";
import { PREFAB_SUGGESTIONS, useLua } from "../../support/lua.js";

const SUGGESTIONS = {
  ...PREFAB_SUGGESTIONS,
  words: [...PREFAB_SUGGESTIONS.words, "twigs", "sapling", "chest", "hat"],
};

/** It changes the store as it likes, so it is only for the camp in this page. */
export function LuaConsole(props: { store: GameStore; onClose: () => void }): ReactNode {
  const lua = useLua(props.store);
  if (!lua) return null;
  return (
    <div className="camp-console">
      <Console
        onRun={lua.run}
        scope={lua.scope}
        suggestions={SUGGESTIONS}
        fieldProps={{ autoFocus: true, passKeys: ["Backquote"], onCancel: props.onClose }}
      />
      <Button onClick={props.onClose}>Close</Button>
    </div>
  );
}
