import * as v from "valibot";
import { defineComponent } from "../../store/index.js";
import { flagPayload } from "../schemas.js";

/** Whether an entity sits on a mount. A rider cannot write. */
export const Rider = defineComponent({
  name: "rider",
  origin: "inkpost",
  schema: v.object({ riding: v.boolean() }),
  defaults: { riding: false },
  tags: ({ riding }) => [riding && "riding"],
  view: ({ data }) => data,
  actions: (action) => ({
    /** Mounts or dismounts. */
    SetRiding: action({
      payload: flagPayload,
      reduce: ({ data }, { value }) => void (data.riding = value),
    }),
  }),
});
