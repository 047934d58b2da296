import type { SaveData, SavedEntity } from "../format.js";
import { saveEntities, whileDeferring, type Defer, type Deferred } from "../save.js";

/**
 * Calls `save`, which may be a game's wrapper, and makes the entities only if it looks at them.
 * If it passed a store's save on without looking, `data.entities` is empty and `deferred` is set.
 */
export function deferEntities(save: () => SaveData): { data: SaveData; deferred?: Deferred } {
  const untouched = new Map<SaveData, Deferred & { get: () => unknown }>();
  const defer: Defer = (data, deferred) => {
    let entities: SavedEntity[] | undefined;
    const set = (value: SavedEntity[]): SavedEntity[] => (
      untouched.delete(data),
      (entities = value)
    );
    const get = (): SavedEntity[] => entities ?? set(saveEntities(deferred));
    untouched.set(Object.defineProperty(data, "entities", { get, set }), { ...deferred, get });
  };
  const data = whileDeferring(defer, save);
  const deferred = untouched.get(data);
  const [name, last] =
    (deferred && Object.entries(Object.getOwnPropertyDescriptors(data)).at(-1)) ?? [];
  if (!deferred || name !== "entities" || last?.get !== deferred.get) return { data };
  const head = Object.keys(data).map((key) => [
    key,
    key === name ? [] : data[key as keyof SaveData],
  ]);
  return { data: Object.fromEntries(head) as SaveData, deferred };
}
