import {
  createIndexedDbStorage,
  findPlayer,
  startAutosave,
  type Autosave,
  type EntityId,
  type GameStore,
  type Refusal,
} from "inkpost/store";
import { useEffect, useRef, useState } from "react";
import { createCampStore, populate, spawnPlayer } from "../../examples/camp/world.js";

const WILLOW = { userId: "KU_willow", name: "Willow" };

function findOrSpawnPlayer(store: GameStore): EntityId {
  if (store.query().length === 0) populate(store);
  return findPlayer(store, WILLOW.userId) ?? spawnPlayer({ store, player: WILLOW });
}

/** The camp that runs and saves in this page. It has no `player` until it has loaded. */
export function useLocalCamp() {
  const [store] = useState(createCampStore);
  const [player, setPlayer] = useState<EntityId>();
  const [restarts, setRestarts] = useState(0);
  const [saveError, setSaveError] = useState<Refusal>();
  const autosave = useRef<Autosave>(null);

  useEffect(() => {
    const started = startAutosave(store, {
      storage: createIndexedDbStorage(),
      key: "camp",
      onError: setSaveError,
    });
    autosave.current = started;
    // A camp that cannot be loaded or saved can still be played. STOPPED comes from
    // StrictMode's first run of this effect, which is ignored.
    void started.loaded.then((loaded) => {
      if (loaded.ok || loaded.reason !== "STOPPED") setPlayer(findOrSpawnPlayer(store));
    });
    return () => void started.stop();
  }, [store]);

  function restart(): void {
    store.batch(() => {
      store.load(createCampStore().save());
      setPlayer(findOrSpawnPlayer(store));
    });
    setRestarts(restarts + 1);
    void autosave.current
      ?.save({ overwrite: true })
      .then((saved) => setSaveError(saved.ok ? undefined : saved));
  }

  return { store, player, saveError, restarts, restart };
}
