import * as v from "valibot";
import { defineComponent, type NoData, type Refusal } from "../../store/index.js";
import { stringOrNull } from "../schemas.js";
import { checkText, isBlank } from "./player-text.js";

declare module "../../store/declaring/events.js" {
  interface BuiltInEvents {
    /** On a replica: the entity's name has changed. */
    namedirty: NoData;
    /** On a replica: the author of the entity's name has changed. */
    authordirty: NoData;
  }
}

export const NAME_LIMITS = { limit: 1000 };

/** A display name, and the net id of whoever gave it. */
export const Named = defineComponent({
  name: "named",
  origin: "inkpost",
  schema: v.object({
    /** The given name; `null` until there is one. */
    name: stringOrNull,
    /** The net id of whoever gave the name, or `null`. */
    author: stringOrNull,
    /**
     * Shown while there is no given name. Without it, `getDisplayName` gives the prefab's name, and
     * `Nameplates` shows nothing. A save follows the prefab's, unless it was changed.
     */
    defaultName: stringOrNull,
  }),
  defaults: { name: null, author: null, defaultName: null },
  actions: (action) => ({
    /**
     * Gives a name: one line of up to 1,000 code points. A blank name or `null` brings the default
     * back, and has no author.
     */
    SetName: action({
      payload: v.strictObject({ name: stringOrNull, author: v.optional(stringOrNull) }),
      reduce({ entity, world }, { name, author }): Refusal | void {
        const refusal = checkText(name ?? "", NAME_LIMITS);
        if (refusal) return refusal;
        if (name === null || isBlank(name)) world.set(entity, Named, { name: null, author: null });
        else world.set(entity, Named, { name, author: author || null });
      },
    }),
  }),
  view: ({ data }) => data,
  replicaEvents: ({ before, after }) => [
    !!after && after.name !== (before?.name ?? null) && "namedirty",
    !!after && after.author !== (before?.author ?? null) && "authordirty",
  ],
  selectors: {
    /** The name to show: the given one, or else the default. A player's name is in `Player` instead. */
    getDisplayName: ({ entity, data, world }): string =>
      data.name !== null && !isBlank(data.name)
        ? data.name
        : (data.defaultName ?? world.getEntity(entity)?.prefab ?? ""),
  },
  save: ({ data, defaults }) =>
    data.defaultName === defaults.defaultName ? { name: data.name, author: data.author } : data,
  load: ({ data, platform: { filterText } }) =>
    filterText && data.name !== null && data.author !== null
      ? { ...data, name: filterText({ text: data.name, userId: null }) }
      : data,
});
