// Saves without pause until it is killed, and says how far it has got.
import { createFileStorage, createGameStore, startAutosave } from "inkpost/store";

const store = createGameStore();
const autosave = startAutosave(store, { storage: createFileStorage(process.argv[2]) });
if ((await autosave.loaded).value === "new")
  store.spawn("player", { player: { name: "x".repeat(4e6) } });
for (;;) {
  const id = store.spawn("kitcoon");
  if ((await autosave.save()).ok) console.log(id);
}
