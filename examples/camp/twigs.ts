import {
  checkCarried,
  checkReach,
  defineComponent,
  entityIdSchema,
  Inventory,
  positionOf,
  refuse,
  Stackable,
  type Refusal,
} from "inkpost/store";
import * as v from "valibot";
import { isInPond } from "./map.js";

export const TWIGS_FOR_A_SIGN = 4;
const TWIGS_ON_A_SAPLING = 2;
const REGROWTH_SECONDS = 45;

/** A host fills in `doer` from the connection, so nobody can act as another. */
const doerPayload = v.object({ doer: entityIdSchema });

/** Gives twigs, and grows them again. */
export const Sapling = defineComponent({
  name: "sapling",
  schema: v.object({ isBare: v.boolean(), regrowsAt: v.number() }),
  defaults: { isBare: false, regrowsAt: 0 },
  tags: ({ isBare }) => [isBare ? "bare" : "gatherable"],
  view: ({ data }) => ({ isBare: data.isBare }),
  actions: (action) => ({
    Gather: action({
      payload: doerPayload,
      remote: ({ entity, world, doer }) => checkReach(world, doer, entity) ?? true,
      reduce({ data, world }, { doer }): Refusal | void {
        if (data.isBare) return refuse("BARE", "It needs time to grow.");
        data.isBare = true;
        data.regrowsAt = world.getTime() + REGROWTH_SECONDS;
        // Spawn the twigs at the gatherer's feet, where they stay if the inventory is full.
        const item = world.spawn("twigs", {
          transform: positionOf(world, doer),
          stackable: { count: TWIGS_ON_A_SAPLING },
        });
        world.dispatch(Inventory.GiveItem({ entity: doer, item }));
      },
    }),
  }),
  update: {
    while: ({ isBare }) => isBare,
    run: ({ data, world }) => void (data.isBare = world.getTime() < data.regrowsAt),
  },
});

/** A stack that signs are built from. */
export const Timber = defineComponent({
  name: "timber",
  schema: v.object({}),
  defaults: {},
  view: ({ data }) => data,
  actions: (action) => ({
    BuildSign: action({
      payload: doerPayload,
      remote: ({ entity, world, doer }) => checkCarried(world, doer, entity) ?? true,
      reduce({ entity, world }, { doer }): Refusal | void {
        const { x, y } = positionOf(world, doer)!;
        const site = { x: x - 1.6, y: y - 0.2 };
        if (isInPond(site)) return refuse("TOO_WET", "A sign needs dry ground.");
        if (!world.dispatch(Stackable.Consume({ entity, count: TWIGS_FOR_A_SIGN })).ok)
          return refuse("TOO_FEW", `A sign takes ${TWIGS_FOR_A_SIGN} twigs.`);
        world.emit(world.spawn("sign", { transform: site }), "onbuilt", { builder: doer });
      },
    }),
  }),
});
