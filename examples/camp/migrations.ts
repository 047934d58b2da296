import { WORLD, type JsonObject, type Migration, type SaveData } from "inkpost/store";
import { SUPPLIES, type Supply } from "./supplies.js";

/** What is said is no longer state, so the lines that were kept go into the diary. */
function moveChatToDiary({ save }: { save: SaveData }): SaveData {
  const componentsOf = (entity: number) =>
    save.entities.find(({ id }) => id === entity)?.components ?? {};
  const world = componentsOf(WORLD);
  const said = (world.chat?.lines ?? []) as { speaker: number; text: string }[];
  const lines = said.map(
    ({ speaker, text }) => `${componentsOf(speaker).player?.name ?? "Someone"}: ${text}`,
  );
  delete world.chat;
  world.diary = { lines };
  return save;
}

function addSupplies({ save }: { save: SaveData }): SaveData {
  function add({ prefab, components, contents }: Supply, place?: JsonObject): void {
    const id = save.nextId++;
    save.entities.push({
      id,
      prefab,
      components: { ...components, ...(place && { inventoryitem: place }) },
    });
    contents?.forEach((item, slot) => add(item, { holder: id, slot }));
  }
  SUPPLIES.forEach((supply) => add(supply));
  return save;
}

/** The head slot and speech need no step: what a prefab gains, its saved entities gain too. */
export const migrations: Migration[] = [
  { version: 1, migrate: moveChatToDiary },
  { version: 2, migrate: addSupplies },
  // A bar of 15 slots does not fit a phone. An item beyond the eighth moves up as it is loaded.
  { version: 3, component: "inventory", migrate: ({ data }) => ({ ...data, size: 8 }) },
];
