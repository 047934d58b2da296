import * as v from "valibot";
import {
  defineComponent,
  hook,
  type EntityId,
  type Refusal,
  type WorldReader,
} from "../../store/index.js";
import { optionalDoerPayload, stringOrNull } from "../schemas.js";
import { checkReach } from "../actors/remote-checks.js";
import { Writeable } from "./writeable.js";

/** The text written on the entity, if that serves as its description. */
export function writtenDescriptionOf(world: WorldReader, entity: EntityId): string | null {
  const writeable = world.get(entity, Writeable);
  return writeable?.automaticDescription ? writeable.text : null;
}

/**
 * What a player learns by looking at an entity. A save follows the prefab's `description`, unless
 * it was changed.
 */
export const Inspectable = defineComponent({
  name: "inspectable",
  origin: "inkpost",
  schema: v.object({
    /** What `getDescription` gives when nothing else describes the entity. */
    description: stringOrNull,
  }),
  defaults: { description: null },
  hooks: {
    /** Answers with a description for this viewer, in place of the usual one. */
    getSpecialDescription: hook<{ doer: EntityId | null }, string | null>(),
  },
  view: ({ data }) => data,
  actions: (action) => ({
    /** Sets the fixed description. */
    SetDescription: action({
      payload: v.strictObject({ description: stringOrNull }),
      reduce: ({ data }, { description }) => void (data.description = description),
    }),
    /** Gives the description that `doer` gets, which the hook may choose. */
    Inspect: action({
      payload: optionalDoerPayload,
      remote: ({ entity, world, doer }): boolean | Refusal =>
        checkReach(world, doer, entity, Infinity) ?? true,
      reduce: ({ entity, data, world, callHook }, { doer }): string | null =>
        callHook("getSpecialDescription", { doer }) ??
        writtenDescriptionOf(world, entity) ??
        data.description,
    }),
  }),
  selectors: {
    /** The text written on the entity, or else the fixed description. */
    getDescription: ({ entity, data, world }): string | null =>
      writtenDescriptionOf(world, entity) ?? data.description,
  },
  save: ({ data, defaults }) => (data.description === defaults.description ? {} : data),
});
