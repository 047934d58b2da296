import {
  Button,
  Console,
  Dialog,
  GameProvider,
  InventoryBar,
  Panel,
  ProgressBar,
  TextEdit,
  type ConsoleHandle,
} from "inkpost";
import { useEffect, useRef, useState, type ReactNode } from "react";
import { createSuppliedStore, ITEMS, spawnSurvivor } from "../support/supplies.js";
import { CampfireChat } from "./chat-box.js";
import { SettingsMenu } from "./settings-menu.js";
import "./every-widget.css";

const EMOTES = [{ delimiter: ":", postfix: ":", words: ["small", "smile", "smirk", "smoke"] }];

function Cheats(): ReactNode {
  const handle = useRef<ConsoleHandle>(null);
  useEffect(() => {
    const log = handle.current;
    log?.print("give('torch')", "input");
    log?.print("You have a torch.");
    log?.print("There is no such thing as a 'dragon'.", "error");
    return log?.clear;
  }, []);
  return <Console handle={handle} onRun={(line) => `Nothing comes of ${line}.`} />;
}

function Pockets(): ReactNode {
  const [game] = useState(() => {
    const store = createSuppliedStore();
    return { store, player: spawnSurvivor(store, { userId: "KU_1", name: "Willow" }) };
  });
  return (
    <GameProvider {...game}>
      <InventoryBar {...ITEMS} hotkeys={false} />
    </GameProvider>
  );
}

/** One of each widget. Nothing here names a skin. */
export function EveryWidget(): ReactNode {
  const [name, setName] = useState("Wolf's Keep");
  const [isRenaming, setRenaming] = useState(false);
  const close = (): void => setRenaming(false);
  return (
    <div className="every-widget">
      <Panel>
        <div className="stack">
          <h2>{name}</h2>
          <ProgressBar label="Health" value={68} max={100}>
            68 / 100
          </ProgressBar>
          <div className="row">
            <Button primary onClick={() => setRenaming(true)}>
              Rename
            </Button>
            <Button>Rest</Button>
            <Button disabled>Travel</Button>
          </div>
          <TextEdit label="Say" showLabel dictionaries={EMOTES} />
        </div>
      </Panel>
      <Cheats />
      <Pockets />
      <CampfireChat />
      <SettingsMenu />
      {isRenaming && (
        <Dialog title="Name your keep" onClose={close}>
          <div className="stack">
            <TextEdit label="Name" value={name} onChange={setName} onSubmit={close} limit={20} />
            <Button primary onClick={close}>
              Done
            </Button>
          </div>
        </Dialog>
      )}
    </div>
  );
}
