import * as v from "valibot";
import { defineComponent, type NoData } from "../../store/index.js";
import { nonNegative, point } from "../schemas.js";
import { isOwnBody } from "./remote-checks.js";
import { Transform } from "./transform.js";

declare module "../../store/index.js" {
  interface GameEvents {
    /** The entity has walked all the way to its destination. */
    onreachdestination: NoData;
  }
}

/** Walks an entity in a straight line, `speed` units a second. */
export const Locomotor = defineComponent({
  name: "locomotor",
  origin: "inkpost",
  schema: v.object({ speed: nonNegative, destination: v.nullable(point) }),
  defaults: { speed: 4, destination: null },
  tags: ({ destination }) => [destination && "moving"],
  view: ({ data }) => data,
  actions: (action) => ({
    /** Sets off towards `x`, `y`. */
    GoToPoint: action({
      payload: point,
      remote: isOwnBody,
      reduce: ({ data }, destination) => void (data.destination = destination),
    }),
    /** Stands still. */
    Stop: action({ remote: isOwnBody, reduce: ({ data }) => void (data.destination = null) }),
  }),
  on: { ms_playerleft: ({ data }) => void (data.destination = null) },
  update: {
    while: ({ destination }) => destination !== null,
    // Reading `data` would make an Immer draft for each walker, and more than double the cost.
    run({ entity, world }, dt): void {
      const from = world.get(entity, Transform);
      const { speed, destination: to } = world.get(entity, Locomotor) ?? {};
      if (!from || !to || speed === undefined) return;
      const fraction = (speed * dt) / Math.hypot(to.x - from.x, to.y - from.y);
      if (fraction < 1) {
        const rest = 1 - fraction;
        world.set(entity, Transform, {
          x: from.x * rest + to.x * fraction,
          y: from.y * rest + to.y * fraction,
        });
        return;
      }
      world.set(entity, Transform, to);
      world.set(entity, Locomotor, { destination: null });
      world.emit(entity, "onreachdestination");
    },
  },
});
