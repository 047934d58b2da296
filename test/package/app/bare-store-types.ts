// Compiled against the packed declarations, and never run.
import { createBareStore, defineComponent, readComponent, readEntity } from "inkpost/store";
import * as v from "valibot";

// It has the name of a built-in component, which a bare store knows nothing of.
const Purse = defineComponent({
  name: "inventory",
  schema: v.object({ coins: v.number() }),
  defaults: { coins: 0 },
});
export const store = createBareStore({ components: [Purse] });
const entity = store.spawn("player", { inventory: { coins: 3 } });
export const coins: number | undefined = readComponent(store.getState(), entity, Purse)?.coins;

// @ts-expect-error The data is typed by the components given.
store.spawn("player", { inventory: { coins: "3" } });
// @ts-expect-error The store has no Transform.
store.spawn("player", { transform: {} });
// @ts-expect-error A store is not a state.
readEntity(store, entity);
