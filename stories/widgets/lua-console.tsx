import { Console, GameProvider, useQuery } from "inkpost";
import { createGameStore, Transform } from "inkpost/store";
import { useState, type ReactNode } from "react";
import { PREFAB_SUGGESTIONS, useLua } from "../support/lua.js";
import { Figure, Meadow } from "../support/meadow.js";

function Everything(): ReactNode {
  return useQuery({ component: Transform }).map((entity) => (
    <Figure key={entity} entity={entity} />
  ));
}

export function LuaConsole(): ReactNode {
  const [store] = useState(() => createGameStore());
  const lua = useLua(store);
  return (
    <GameProvider store={store}>
      <div className="stack" style={{ maxWidth: 720 }}>
        <Meadow label="The world" height={260}>
          <Everything />
        </Meadow>
        {lua && (
          <Console
            onRun={lua.run}
            scope={lua.scope}
            suggestions={PREFAB_SUGGESTIONS}
            fieldProps={{ prompt: 'TheWorld:Sp, Tab, "kit, Tab, Enter' }}
            debug
          />
        )}
      </div>
    </GameProvider>
  );
}
