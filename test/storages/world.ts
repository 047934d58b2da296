import { createGameStore, Named, startAutosave } from "inkpost/store";

/** Enough entities for several chunks. */
const SIZE = 800;

/** Loads the world, or makes it. Nothing is saved until `save` is called. */
export async function openWorld(storage, options = {}) {
  const store = createGameStore();
  const autosave = startAutosave(store, { storage, delayMs: 1e6, onError() {}, ...options });
  const loaded = await autosave.loaded;
  if (!loaded.ok) throw new Error(loaded.message);
  if (loaded.value === "new")
    store.batch(() => {
      for (let n = 0; n < SIZE; n++) store.spawn("kitcoon");
    });
  const text = () => JSON.stringify(store.save());
  return {
    store,
    autosave,
    outcome: loaded.value,
    text,
    /** Gives the first and the last entity one name, which changes two chunks, and saves. */
    saveAs(name) {
      for (const entity of [1, SIZE]) store.dispatch(Named.SetName({ entity, name }));
      return autosave.save();
    },
  };
}

/** The two names in a save's text. They differ only in a save that is half of one and half of another. */
export function namesIn(text) {
  const store = createGameStore();
  const loaded = store.load(text);
  if (!loaded.ok) throw new Error(loaded.message);
  return [1, SIZE].map((entity) => store.get(entity, Named).name);
}
