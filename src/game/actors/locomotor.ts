import * as v from "valibot";
import { noteWalk } from "../../store/game-seam.js";
import {
  defineComponent,
  hook,
  type NoData,
  type Point,
  type WorldReader,
} from "../../store/index.js";
import { nonNegative, point } from "../schemas.js";
import { isOwnBody } from "./remote-checks.js";
import { Transform } from "./transform.js";
import {
  constrainedEnd,
  isUnderWay,
  STANDING,
  takeStep,
  toDirection,
  type Course,
} from "./walking.js";

declare module "../../store/declaring/events.js" {
  interface BuiltInEvents {
    /** The entity has walked all the way to its destination. */
    onreachdestination: NoData;
  }
}

function setCourse(data: { destination: Point | null; direction?: Point }, course: Course): void {
  data.destination = course.destination;
  if (course.direction) data.direction = course.direction;
  else delete data.direction;
}

/**
 * Walks an entity to a point or in a direction, as the store ticks. The entity needs a `Transform`,
 * and has the tag `moving` while it walks. A remote player may send the actions for their own entity.
 */
export const Locomotor = defineComponent({
  name: "locomotor",
  origin: "inkpost",
  schema: v.object({
    /**
     * The full speed, in world units a second.
     * @default 4
     */
    speed: nonNegative,
    /** The point that the entity is walking to, or `null`. */
    destination: v.nullable(point),
    /** Present only while the entity is steered. Its length, up to 1, is the share of `speed`. */
    direction: v.optional(point),
  }),
  defaults: { speed: 4, destination: null },
  hooks: {
    /**
     * Keeps a step out of walls: gives the point where the step ends, or nothing to allow it. It must be
     * pure, since a replica's prediction calls it too.
     */
    constrainStep: hook<{ world: WorldReader; from: Point; to: Point }, Point>(),
  },
  tags: (data) => [isUnderWay(data) && "moving"],
  view: ({ data }) => data,
  answers: (reply) => [
    reply(constrainedEnd, ({ world, callHook }, { from, to }) =>
      callHook("constrainStep", { world, from, to }),
    ),
  ],
  actions: (action) => ({
    /** Sets off in a straight line towards `x`, `y`. */
    GoToPoint: action({
      payload: point,
      remote: isOwnBody,
      reduce({ entity, data, world }, destination) {
        setCourse(data, { destination });
        noteWalk(world, entity);
      },
    }),
    /**
     * Keeps walking in the direction `x`, `y`: at full speed for a length of 1 or more. 0, 0 stops.
     * A disconnection stops it too, and a save leaves it out.
     */
    Steer: action({
      payload: point,
      remote: isOwnBody,
      reduce({ entity, data, world }, vector) {
        const direction = toDirection(vector);
        setCourse(data, { destination: null, direction });
        if (direction) noteWalk(world, entity);
      },
    }),
    /** Ends a walk to a point, or steering. */
    Stop: action({ remote: isOwnBody, reduce: ({ data }) => setCourse(data, STANDING) }),
  }),
  on: { ms_playerleft: ({ data }) => setCourse(data, STANDING) },
  // After a load, nobody holds the key that would end the steering.
  save: ({ data }) =>
    data.direction ? { speed: data.speed, destination: data.destination } : data,
  update: {
    while: isUnderWay,
    // Reading `data` would make an Immer draft for each walker, and more than double the cost.
    run({ entity, world }, dt): void {
      const from = world.get(entity, Transform);
      const course = world.get(entity, Locomotor);
      if (!from || !course) return;
      const { to, end } = takeStep(world, entity, { from, course, reach: course.speed * dt });
      if (to.x !== from.x || to.y !== from.y) world.set(entity, Transform, to);
      if (end) setCourse(world.edit(entity, Locomotor), STANDING);
      if (end === "arrived") world.emit(entity, "onreachdestination");
    },
  },
});
