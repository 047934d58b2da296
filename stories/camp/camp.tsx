import { GamepadControls, GameProvider, useWorld, WriteableScreen } from "inkpost";
import {
  createIndexedDbStorage,
  findPlayer,
  startAutosave,
  type Autosave,
  type GameStore,
} from "inkpost/store";
import { useEffect, useRef, useState, type ReactNode } from "react";
import { useClock } from "../support/use-clock.js";
import { Deeds, Hud, type Session } from "./hud.js";
import { Scene } from "./scene.js";
import { useWalking, walkTo } from "./use-walking.js";
import { createCampStore, findOrPopulate, populate, WILLOW } from "./world.js";
import "./camp.css";

function Play({ onRestart, ...session }: Session & { onRestart: () => void }): ReactNode {
  const { store, player } = session;
  useClock(store);
  useWalking(store, player);
  return (
    <GameProvider store={store} player={player}>
      <div className="camp-stage">
        <Scene onTap={(point) => walkTo(store, player, point)} />
        <Hud {...session} onRestart={onRestart} />
      </div>
      <Deeds {...session} />
      <WriteableScreen />
      {/* No stick leans past 1, so it is left to walk while the D-pad picks buttons. */}
      <GamepadControls deadZone={1} />
    </GameProvider>
  );
}

function SavedCamp({ store }: { store: GameStore }): ReactNode {
  const player = useWorld((world) => findPlayer(world, WILLOW));
  const autosave = useRef<Autosave>(null);
  const [trouble, setTrouble] = useState("");

  useEffect(() => {
    const started = startAutosave(store, {
      storage: createIndexedDbStorage(),
      key: "camp",
      delayMs: 200,
      onError: ({ message }) => setTrouble(message),
    });
    autosave.current = started;
    // Without a storage the camp is still playable, and the line below it says what is wrong.
    void started.loaded.then(
      (loaded) => (loaded.ok || loaded.reason !== "STOPPED") && findOrPopulate(store),
    );
    return () => void started.stop();
  }, [store]);

  function restart(): void {
    store.batch(() => {
      store.load(createCampStore().save());
      populate(store);
    });
    void autosave.current
      ?.save({ overwrite: true })
      .then((saved) => setTrouble(saved.ok ? "" : saved.message));
  }

  return (
    <div className="camp">
      {player !== undefined && <Play store={store} player={player} onRestart={restart} />}
      <p role="status">
        {trouble ||
          "Walk with WASD, a stick or a tap. T chats, ` opens the console, and the D-pad picks a button."}
      </p>
    </div>
  );
}

export function Camp(): ReactNode {
  const [store] = useState(createCampStore);
  return (
    <GameProvider store={store}>
      <SavedCamp store={store} />
    </GameProvider>
  );
}
