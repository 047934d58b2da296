import { defineComponent } from "inkpost/store";
import * as v from "valibot";

/** A count that everyone sees and its player raises, so that a lost or doubled request shows. */
export const Badge = defineComponent({
  name: "badge",
  schema: v.object({ count: v.number() }),
  defaults: { count: 0 },
  view: ({ data }) => data,
  actions: (action) => ({
    Raise: action({
      remote: ({ entity, doer }) => entity === doer,
      reduce: ({ data }) => ++data.count,
    }),
  }),
});
