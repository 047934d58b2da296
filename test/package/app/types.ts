// Compiled against the packed declarations, and never run.
import type {
  ButtonProps,
  FrameImages,
  ProgressBarProps,
  Skin,
  SkinPart,
  SliceImages,
  TextEditProps,
  ThreeSliceProps,
  WidgetProviderProps,
} from "inkpost";
import type { Replica } from "inkpost/net";
import { createPostgresStorage, type PostgresPool } from "inkpost/sql";
import {
  createGameStore,
  defineComponent,
  hook,
  Inventory,
  InventoryItem,
  Named,
  type DefinedComponent,
  type EntityId,
  type GameEvents,
  type Hooks,
  type HookSlot,
  type Json,
} from "inkpost/store";
import { createTextCompleter, createWordPredictor } from "inkpost/text";
import * as v from "valibot";

declare module "inkpost/store" {
  interface GameEvents {
    died: { killer: EntityId };
  }
}

export const Health = defineComponent({
  name: "health",
  schema: v.object({ current: v.number(), notes: v.custom<Json>(() => true) }),
  defaults: { current: 1, notes: null },
  hooks: { onHurt: hook<{ amount: number }>(), onHealed: hook() },
  selectors: { isDead: ({ data }) => data.current <= 0 },
  actions: (action) => ({
    Heal: action({ reduce: ({ data }) => void (data.current = 1) }),
    Hurt: action({
      payload: v.object({ amount: v.number() }),
      reduce: ({ data }, { amount }) => (data.current -= amount),
    }),
  }),
  on: { died: ({ data }, { killer }) => void (data.current = killer) },
});

// What is exported must have a type that a game's own declarations can name.
export const Plain = defineComponent({ name: "plain", schema: v.object({}), defaults: {} });
export const sturdy = Health.with({ data: { current: 9 } });
export const store = createGameStore({ components: [Health] });
export const { dispatch, spawn, on, emit, setHooks } = store;
const entity = store.spawn("sign", { health: { current: 2 } });
export const result = store.dispatch(Health.Hurt({ entity, amount: 1 }));
export const left: number = result.ok ? result.value : 0;
export const slots: (EntityId | null)[] | undefined = Inventory.getSlots(store, entity);
export const nameOn = (replica: Replica): string | null | undefined =>
  replica.get(entity, Named)?.name;
store.on("died", ({ killer }) => killer.toFixed());
store.on("equipped", ({ holder }) => holder.toFixed());
store.on("onwritten", ({ text }) => text?.length);
export const killer: GameEvents["died"]["killer"] = entity;
export const holder: GameEvents["equipped"]["holder"] = entity;

// @ts-expect-error An event's data cannot be left out.
store.emit(entity, "died");
// @ts-expect-error The payload is typed.
Health.Hurt({ entity, amount: "1" });
// @ts-expect-error So is spawn data.
store.spawn("sign", { health: { current: "2" } });
// @ts-expect-error State is read-only.
store.get(entity, Health)!.current = 0;

// No driver is installed here, nor its types.
export const storageIn = (pool: PostgresPool) => createPostgresStorage(pool);

// `null` stands for an option that is left out.
createWordPredictor().addDictionary({ words: null, delimiter: null, minChars: null, order: null });
createTextCompleter({ prefixes: null, scope: null, lua: null, history: null }).setSuggestionData({
  words: null,
});
export const dictionaries: TextEditProps["dictionaries"] = [
  { postfix: null },
  { words: () => [], display: null },
];

// A plain skin's parts are strips, and go wherever a strip does.
declare const skin: Skin;
declare const part: SkinPart;
declare const strip: SliceImages;
export const strips: (SliceImages | undefined)[] = [skin.button, skin[part], skin.vertical?.[part]];
export const stripsByPart: Partial<Record<SkinPart, SliceImages>> = skin;
export const ofStrips: Skin = { [part]: strip, button: strip, vertical: stripsByPart };
export const slice: ThreeSliceProps = { ...skin.button };
export const frames: [ButtonProps["frame"], ProgressBarProps["fill"]] = [strip, strip];
export const ofBothForms: Skin<FrameImages> = { bar: strip, key: { image: "key", hover: "lit" } };
export const worn: WidgetProviderProps["skin"][] = [skin, ofBothForms];

// @ts-expect-error A component without hooks takes none.
Plain.with({ hooks: misplaced });
// @ts-expect-error Nor on one entity.
store.setHooks(entity, Inventory, { canAccept: () => false });
Inventory.with({ hooks: {} });
export function withHooks<Slots extends Record<string, HookSlot>>(
  component: DefinedComponent<string, object, Slots, unknown>,
  hooks: Hooks<Slots> = {},
) {
  store.setHooks(entity, component, hooks);
  return component.with({ hooks });
}
InventoryItem.with({
  hooks: { canMove: ({ doer, from, to }) => to.holder === (from.holder ?? doer) },
});
