import { bindValue, Button, Console, ProgressBar, useWorld } from "inkpost";
import type { EntityId, GameStore } from "inkpost/store";
import { useEffect, useRef, useState, type ReactNode } from "react";
import { PREFAB_SUGGESTIONS, useLua } from "../support/lua.js";
import { Icon } from "../support/sprites.js";
import { ChatBox } from "./chat-box.js";
import { FULL_BREATH, Swimmer } from "./components.js";
import { deedsOf, say } from "./deeds.js";

export interface Session {
  store: GameStore;
  player: EntityId;
}

export function Deeds({ store, player }: Session): ReactNode {
  // Only the labels are watched, so that walking renders nothing here until a deed changes.
  const labels = useWorld((world) => deedsOf(world, player).map(({ label }) => label));
  const deeds = deedsOf(store, player);
  function perform(index: number): void {
    const result = deedsOf(store, player)[index]?.run(store);
    if (result?.ok === false) say(store, player, result.message);
  }
  return (
    <div className="camp-deeds">
      {labels.map((label, index) => {
        const icon = deeds[index]?.icon;
        return (
          <Button key={icon ?? "sign"} onClick={() => perform(index)}>
            {icon && <Icon name={icon} />} {label}
          </Button>
        );
      })}
    </div>
  );
}

function LuaConsole({ store, onClose }: { store: GameStore; onClose: () => void }): ReactNode {
  const lua = useLua(store);
  if (!lua) return null;
  return (
    <Console
      className="camp-console"
      onRun={lua.run}
      scope={lua.scope}
      suggestions={PREFAB_SUGGESTIONS}
      fieldProps={{ autoFocus: true, passKeys: ["Backquote"], onCancel: onClose, help: true }}
    />
  );
}

/** What lies over the scene. */
export function Hud({ store, player, onRestart }: Session & { onRestart: () => void }): ReactNode {
  const chat = useRef<HTMLInputElement>(null);
  const [isConsoleOpen, setConsoleOpen] = useState(false);

  useEffect(() => {
    function onKeyDown(event: KeyboardEvent): void {
      if (event.code === "Backquote") setConsoleOpen((isOpen) => !isOpen);
      else if (event.key === "Enter" || event.code === "KeyT") chat.current?.focus();
      else return;
      event.preventDefault();
    }
    window.addEventListener("keydown", onKeyDown);
    return () => window.removeEventListener("keydown", onKeyDown);
  }, []);

  return (
    <>
      <div className="camp-top">
        <ProgressBar
          label="Breath"
          width={200}
          max={FULL_BREATH}
          bind={bindValue(player, Swimmer, ({ breath }) => breath)}
        >
          Breath
        </ProgressBar>
        <Button aria-expanded={isConsoleOpen} onClick={() => setConsoleOpen(!isConsoleOpen)}>
          Console
        </Button>
        <Button onClick={onRestart}>New camp</Button>
      </div>
      {isConsoleOpen && <LuaConsole store={store} onClose={() => setConsoleOpen(false)} />}
      <ChatBox field={chat} onSay={(text) => say(store, player, text)} />
    </>
  );
}
