import { WORLD, type JsonObject, type Migration, type SaveData } from "inkpost/store";
import { STARTING_ENTITIES, type StartingEntity } from "./starting-entities.js";

/** A version 0 save has chat in its state. Speech is an event, so those lines move to the diary. */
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

function addStartingEntities({ save }: { save: SaveData }): SaveData {
  function add({ prefab, components, contents }: StartingEntity, location?: JsonObject): void {
    const id = save.nextId++;
    save.entities.push({
      id,
      prefab,
      components: { ...components, ...(location && { inventoryitem: location }) },
    });
    contents?.forEach((item, slot) => add(item, { holder: id, slot }));
  }
  STARTING_ENTITIES.forEach((entity) => add(entity));
  return save;
}

/** The head slot and `Speaker` need no migration: saved entities gain whatever their prefab gains. */
export const migrations: Migration[] = [
  { version: 1, migrate: moveChatToDiary },
  { version: 2, migrate: addStartingEntities },
  // A bar of 15 slots does not fit a phone. Loading moves an item beyond the eighth slot to a free one.
  { version: 3, component: "inventory", migrate: ({ data }) => ({ ...data, size: 8 }) },
];
