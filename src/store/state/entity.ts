import type { JsonObject } from "../values/json.js";

/** A whole number that names one entity. A store never gives the same one out twice. */
export type EntityId = number;

/** The entity that stands for the world itself. It holds the components declared `world: true`. */
export const WORLD: EntityId = 0;

/** One thing in the world, as a frozen snapshot. */
export interface Entity {
  readonly id: EntityId;
  /** The name of the prefab that it was spawned from. */
  readonly prefab: string;
  /** Its own tags and those that its components' data implies, sorted. */
  readonly tags: readonly string[];
  /** The tags from its prefab and from `addTag`. */
  readonly ownTags?: readonly string[];
  /** Its data by component name. `store.get` reads one component with its type. */
  readonly components: Readonly<Record<string, JsonObject>>;
}

export interface EntityRecord extends Entity {
  readonly ownTags: readonly string[];
  /** The parts of the entity's save that this store has no definition for, kept for the next save. */
  readonly carried?: CarriedData;
}

export interface CarriedData {
  readonly components: Readonly<Record<string, JsonObject | null>>;
  readonly removedTags: readonly string[];
  /** By component, where a newer build saved something other than this build would. */
  readonly fields?: Readonly<Record<string, CarriedFields>>;
  /** On the world entity: the newest build that has saved this world, if it is newer than this one. */
  readonly newestBuild?: number;
}

export interface CarriedFields {
  /** A component's fields as the save had them. */
  readonly saved: JsonObject;
  /** What this build made of them. Whatever differs from this later, this build has changed. */
  readonly loaded: JsonObject;
}

/** The one place that builds records, so that all of them share one hidden class in V8. */
export function makeRecord(
  { id, prefab, ownTags, carried }: Omit<EntityRecord, "tags" | "components">,
  tags: readonly string[],
  components: Record<string, JsonObject>,
): EntityRecord {
  Object.freeze(components);
  return Object.freeze(
    carried
      ? { id, prefab, tags, ownTags, components, carried }
      : { id, prefab, tags, ownTags, components },
  );
}
