// Two builds of the examples' shared world. The second adds a field, an action, a component and an event.
import { defineComponent } from "inkpost/store";
import * as v from "valibot";
import { definitions } from "../../examples/shared-world";

const common = { name: "till", view: ({ data }) => data };
const buy = { durable: true, remote: () => true, reduce: ({ data }) => ++data.sales };

export const OldTill = defineComponent({
  ...common,
  schema: v.object({ sales: v.number() }),
  defaults: { sales: 0 },
  actions: (action) => ({ Buy: action(buy) }),
});

export const Sparkle = defineComponent({
  name: "sparkle",
  schema: v.object({ glow: v.number() }),
  defaults: { glow: 1 },
  view: ({ data }) => data,
});

export const NewTill = defineComponent({
  ...common,
  schema: v.object({ sales: v.number(), tips: v.number() }),
  defaults: { sales: 0, tips: 0 },
  remoteEvents: { ontip: {} },
  actions: (action) => ({
    Buy: action(buy),
    Tip: action({
      remote: () => true,
      reduce({ entity, data, world }) {
        data.tips++;
        world.addComponent(entity, Sparkle);
        world.emit(entity, "ontip");
      },
    }),
  }),
});

/** The definitions of each build, for a store and a replica alike. */
export const BUILDS = {
  1: { ...definitions, build: 1, components: [OldTill] },
  2: { ...definitions, build: 2, components: [NewTill, Sparkle] },
};
