import * as v from "valibot";
import { defineComponent } from "../../store/index.js";
import { point } from "../schemas.js";

export type { Point } from "../../store/index.js";

/** Where an entity stands. A carried item is wherever its holder is, so read that with `positionOf`. */
export const Transform = defineComponent({
  name: "transform",
  origin: "inkpost",
  schema: v.object(point.entries),
  defaults: { x: 0, y: 0 },
  position: (data) => data,
  view: ({ data }) => data,
  actions: (action) => ({
    /** Puts the entity at `x`, `y` at once, without walking. */
    SetPosition: action({
      payload: point,
      reduce: ({ entity, world }, position): void => world.set(entity, Transform, position),
    }),
  }),
});
