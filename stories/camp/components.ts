import {
  defineComponent,
  entityIdSchema,
  Inventory,
  isBeingNamed,
  Locomotor,
  PlayerFloater,
  Transform,
  type Point,
} from "inkpost/store";
import * as v from "valibot";

// The camp's own components. They use nothing that yours cannot.

export const POND = { x: 8.5, y: 3, radiusX: 4, radiusY: 2 };
export const FULL_BREATH = 12;

const SHORE = { x: 3, y: 3 };
const KEPT_LINES = 50;

export const isInPond = ({ x, y }: Point): boolean =>
  Math.hypot((x - POND.x) / POND.radiusX, (y - POND.y) / POND.radiusY) < 1;

/** Seconds of breath, which run out in the pond unless a floater is deployed. */
export const Swimmer = defineComponent({
  name: "swimmer",
  schema: v.object({ breath: v.number(), isWet: v.boolean() }),
  defaults: { breath: FULL_BREATH, isWet: false },
  tags: ({ isWet }) => [isWet && "swimming"],
  update: {
    while: () => true,
    run({ entity, data, world }, dt) {
      data.isWet = isInPond(world.get(entity, Transform) ?? SHORE);
      const inHand = Inventory.getEquippedItem(world, entity, "hands");
      const floater = inHand && world.hasTag(inHand, "playerfloater") ? inHand : null;
      if (floater && !data.isWet)
        world.dispatch(PlayerFloater.Reset({ entity: floater, doer: entity }));

      data.breath = Math.min(
        FULL_BREATH,
        Math.max(0, data.breath + (data.isWet && !floater ? -dt : 3 * dt)),
      );
      if (data.breath > 0) return;
      world.dispatch(Locomotor.Stop({ entity }));
      world.set(entity, Transform, SHORE);
    },
  },
});

/** Rests, then strolls to somewhere near home. It holds still while it is being named. */
export const Wanderer = defineComponent({
  name: "wanderer",
  schema: v.object({ home: v.object({ x: v.number(), y: v.number() }), nextStroll: v.number() }),
  defaults: { home: { x: 0, y: 0 }, nextStroll: 1 },
  update: {
    while: () => true,
    run({ entity, data, world }) {
      if (world.getTime() < data.nextStroll || isBeingNamed(world, entity)) return;
      data.nextStroll = world.getTime() + 3 + 3 * world.random();
      const [x, y] = [
        data.home.x + world.random() * 5 - 2.5,
        data.home.y + world.random() * 3 - 1.5,
      ];
      world.dispatch(Locomotor.GoToPoint({ entity, x, y }));
    },
  },
});

const line = v.object({ speaker: entityIdSchema, text: v.string() });

/** What has been said. It is on the world entity, so it is saved with the rest. */
export const Chat = defineComponent({
  name: "chat",
  world: true,
  schema: v.object({ lines: v.array(v.object({ ...line.entries, time: v.number() })) }),
  defaults: { lines: [] },
  actions: (action) => ({
    Say: action({
      payload: line,
      reduce({ data, world }, said) {
        if (data.lines.push({ ...said, time: world.getTime() }) > KEPT_LINES) data.lines.shift();
      },
    }),
  }),
});
