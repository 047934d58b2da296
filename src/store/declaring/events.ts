import type { EntityId } from "../state/entity.js";
import type { JsonObject, NoData } from "../values/json.js";

/**
 * The data of the events that Inkpost raises, by the event's name. Each component adds its own. The
 * name of a new event starts with `inkpost:`, so that it cannot be one that a game already uses.
 */
export interface BuiltInEvents {
  /** The entity has been spawned. */
  onspawn: { prefab: string };
  /**
   * The entity is being removed. Components' listeners run while it still exists, and those of
   * `store.on` afterwards.
   */
  onremove: { prefab: string };
  /** The component of that name has been taken off the entity. */
  onremovecomponent: { component: string };
  /**
   * A load has repaired the entity's `component`, which its `check` had refused with this reason.
   */
  onrepair: { component: string; reason: string; message: string };
  /** A save has replaced the world. */
  onload: NoData;
}

/* eslint-disable @typescript-eslint/ban-ts-comment, @typescript-eslint/no-empty-object-type -- games augment it */
/**
 * The data of each event, by the event's name. Add your own to have them typed:
 *
 * ```ts
 * declare module "inkpost/store" {
 *   interface GameEvents {
 *     died: { killer: EntityId };
 *   }
 * }
 * ```
 *
 * Names that start with `inkpost:` are reserved. If you declare the name of another built-in event, your
 * type takes the place of the built-in one.
 * @ts-ignore TypeScript would report that replacement here, unless `skipLibCheck` is on. */
export interface GameEvents extends BuiltInEvents {}
/* eslint-enable */

/** Any event's name. An editor suggests the known ones. */
export type EventName = keyof GameEvents | (string & Record<never, never>);

/** The data that goes with the event called `Name`. */
export type EventData<Name extends string> = Name extends keyof GameEvents
  ? GameEvents[Name]
  : JsonObject;

/** A report of something that happened to `entity`. */
export type GameEvent<Name extends string = string> = EventData<Name> & {
  readonly type: Name extends "*" ? string : Name;
  readonly entity: EntityId;
};
