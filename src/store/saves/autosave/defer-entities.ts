import type { SaveData, SavedEntity } from "../format.js";
import {
  saveEntities,
  withDeferredEntities,
  type DeferHandler,
  type DeferredEntities,
} from "../save.js";

/**
 * Calls `save`, which may be a game's wrapper of `store.save`, with `entities` as a lazy property.
 * If `save` returns the store's result without touching `entities`, and that is still the last
 * field, then `data.entities` is empty and `deferred` holds what is needed to build it.
 */
export function deferEntities(save: () => SaveData): {
  data: SaveData;
  deferred?: DeferredEntities;
} {
  const untouched = new Map<SaveData, DeferredEntities & { get: () => unknown }>();
  const defer: DeferHandler = (data, deferred) => {
    let entities: SavedEntity[] | undefined;
    const set = (value: SavedEntity[]): SavedEntity[] => {
      untouched.delete(data);
      entities = value;
      return value;
    };
    const get = (): SavedEntity[] => entities ?? set(saveEntities(deferred));
    untouched.set(Object.defineProperty(data, "entities", { get, set }), { ...deferred, get });
  };
  const data = withDeferredEntities(defer, save);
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
