import * as v from "valibot";
import { defineComponent } from "../../store/index.js";
import { flagPayload } from "../schemas.js";

/** Whether an entity sits on a mount. A rider has the tag `riding`, and cannot write. */
export const Rider = defineComponent({
  name: "rider",
  origin: "inkpost",
  schema: v.object({
    /**
     * Whether the entity is mounted.
     * @default false
     */
    riding: v.boolean(),
  }),
  defaults: { riding: false },
  tags: ({ riding }) => [riding && "riding"],
  view: ({ data }) => data,
  actions: (action) => ({
    /** Mounts if `value` is true, and dismounts if it is false. */
    SetRiding: action({
      payload: flagPayload,
      reduce: ({ data }, { value }) => void (data.riding = value),
    }),
  }),
});
