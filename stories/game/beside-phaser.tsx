import {
  bindValue,
  GameProvider,
  InteractionPrompt,
  InventoryBar,
  Nameplates,
  ProgressBar,
  TextEdit,
  Toasts,
  useDispatch,
  useGameEvent,
  usePlayer,
  useQuery,
  WorldAnchor,
  WorldLayer,
  type ToastsHandle,
  type WorldLayerHandle,
} from "inkpost";
import type { Replica } from "inkpost/net";
import { Speaker } from "inkpost/store";
import { useEffect, useRef, useState, type ReactNode } from "react";
import { Icon } from "../support/sprites.js";
import { HedgehogScene, startPhaser } from "./phaser-scene.js";
import { FEAST, Hamper, REACH, startSession } from "./phaser-world.js";
import "./beside-phaser.css";

function Labels(): ReactNode {
  const [hamper] = useQuery({ component: Hamper });
  return (
    <>
      <Nameplates offset={({ entity }) => ({ y: entity === hamper ? -2.4 : -1.4 })} />
      <WorldAnchor at={hamper} offset={{ y: -1.7 }}>
        <ProgressBar
          aria-label="Berries in the hamper"
          bind={bindValue(hamper, Hamper, ({ berries }) => berries)}
          max={FEAST}
          width={84}
          height={20}
        />
      </WorldAnchor>
      <InteractionPrompt
        reach={REACH}
        verb={({ target, player }) =>
          target.id === hamper && {
            label: "Put berries in",
            action: Hamper.Fill({ entity: hamper, doer: player }),
          }
        }
      />
    </>
  );
}

function Hud(): ReactNode {
  const [player, dispatch] = [usePlayer(), useDispatch()];
  const [hamper] = useQuery({ component: Hamper });
  const toasts = useRef<ToastsHandle>(null);
  const [draft, setDraft] = useState("");
  const [lastLine, setLastLine] = useState("");
  useGameEvent("onsay", ({ entity, text }) => {
    if (entity === hamper) toasts.current?.show("The hamper is full.");
    else setLastLine(text);
  });
  function say(text: string): void {
    if (player !== null) void dispatch(Speaker.Say({ entity: player, text }));
    setDraft("");
  }
  return (
    <>
      <Toasts handle={toasts} />
      <div className="hedgehogs-hud">
        <TextEdit
          label="Chat"
          prompt="Say something"
          value={draft}
          onChange={setDraft}
          onSubmit={say}
        />
        <InventoryBar icon={({ item }) => <Icon name={item.prefab} />} />
      </div>
      {/* Screen readers skip bubbles. In a game that has a ChatBox, its log reads the lines out. */}
      <output className="ink-unseen">{lastLine}</output>
    </>
  );
}

export function BesidePhaser({ onScene }: { onScene?: (scene: HedgehogScene) => void }): ReactNode {
  const stage = useRef<HTMLDivElement>(null);
  const layer = useRef<WorldLayerHandle>(null);
  const [game, setGame] = useState<{ replica: Replica; scene: HedgehogScene }>();
  useEffect(() => {
    const { replica, close } = startSession();
    const scene = new HedgehogScene(replica);
    onScene?.(scene);
    replica.ready.then(
      () => setGame({ replica, scene }),
      () => {},
    );
    const parent = stage.current as HTMLElement;
    const stop = startPhaser({ parent, scene, onRender: () => layer.current?.update() });
    return () => {
      stop();
      close();
    };
  }, [onScene]);

  return (
    <div className="stack" style={{ maxWidth: "55rem" }}>
      <div className="hedgehogs">
        <div ref={stage} />
        {game && (
          <GameProvider store={game.replica}>
            <WorldLayer project={game.scene.project} motion={game.scene} handle={layer}>
              <Labels />
            </WorldLayer>
            <Hud />
          </GameProvider>
        )}
      </div>
      <p>Help Thistle to fill the hamper. WASD, the arrows or a click walk, and E picks up.</p>
    </div>
  );
}
