import { defineComponent, isBeingNamed, Locomotor } from "inkpost/store";
import * as v from "valibot";

/** Rests, then strolls to somewhere near home. It has no `view`, so it stays on the host. */
export const Wanderer = defineComponent({
  name: "wanderer",
  schema: v.object({ home: v.object({ x: v.number(), y: v.number() }), nextStroll: v.number() }),
  defaults: { home: { x: 0, y: 0 }, nextStroll: 1 },
  update: {
    while: () => true,
    run({ entity, data, world }) {
      if (world.getTime() < data.nextStroll || isBeingNamed(world, entity)) return;
      data.nextStroll = world.getTime() + 3 + 3 * world.random();
      const x = data.home.x + world.random() * 5 - 2.5;
      const y = data.home.y + world.random() * 3 - 1.5;
      world.dispatch(Locomotor.GoToPoint({ entity, x, y }));
    },
  },
});
