import * as v from "valibot";
import { defineComponent, type NoData } from "../../store/index.js";
import { nonNegative, point } from "../fields.js";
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
    run({ entity, data, world }, dt) {
      const from = world.get(entity, Transform);
      const to = data.destination;
      if (!from || !to) return;
      const share = (data.speed * dt) / Math.hypot(to.x - from.x, to.y - from.y);
      if (share < 1) {
        const between = (start: number, end: number): number => start * (1 - share) + end * share;
        world.set(entity, Transform, { x: between(from.x, to.x), y: between(from.y, to.y) });
        return;
      }
      world.set(entity, Transform, { x: to.x, y: to.y });
      data.destination = null;
      world.emit(entity, "onreachdestination");
    },
  },
});
