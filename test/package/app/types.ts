// Compiled against the packed declarations, and never run.
import type { Replica } from "inkpost/net";
import {
  createGameStore,
  defineComponent,
  Inventory,
  Named,
  type EntityId,
  type Json,
} from "inkpost/store";
import * as v from "valibot";

declare module "inkpost/store" {
  interface GameEvents {
    died: { killer: EntityId };
  }
}

const Health = defineComponent({
  name: "health",
  schema: v.object({ current: v.number(), notes: v.custom<Json>(() => true) }),
  defaults: { current: 1, notes: null },
  actions: (action) => ({
    Hurt: action({
      payload: v.object({ amount: v.number() }),
      reduce: ({ data }, { amount }) => (data.current -= amount),
    }),
  }),
  on: { died: ({ data }, { killer }) => void (data.current = killer) },
});

const store = createGameStore({ components: [Health] });
const entity = store.spawn("sign", { health: { current: 2 } });
const result = store.dispatch(Health.Hurt({ entity, amount: 1 }));
export const left: number = result.ok ? result.value : 0;
export const slots: (EntityId | null)[] | undefined = Inventory.getSlots(store, entity);
export const nameOn = (replica: Replica): string | null | undefined =>
  replica.get(entity, Named)?.name;
store.on("died", ({ killer }) => killer.toFixed());
store.on("onwritten", ({ text }) => text?.length);

// @ts-expect-error The payload is typed.
Health.Hurt({ entity, amount: "1" });
// @ts-expect-error So is spawn data.
store.spawn("sign", { health: { current: "2" } });
// @ts-expect-error State is read-only.
store.get(entity, Health)!.current = 0;
