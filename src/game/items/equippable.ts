import * as v from "valibot";
import {
  defineComponent,
  hook,
  refuse,
  type WorldReader,
  type EntityId,
} from "../../store/index.js";
import { flagPayload } from "../schemas.js";
import { InventoryItem, stowItem } from "./inventory-item.js";
import { equipKindOf, refusalToLeave } from "./locations.js";
import { equipSlotSchema, type EquipSlot, type EquipSlots } from "./slot-schemas.js";

/** The hooks of a component that reacts when its item is equipped or unequipped. */
export const equipHooks = {
  /** `holder` has equipped the item. A load does not run this hook. */
  onEquip: hook<{ holder: EntityId }>(),
  /** `holder` has unequipped the item. */
  onUnequip: hook<{ holder: EntityId }>(),
};

// Written out, because the declarations would inline an inferred `slot` as the two built-in kinds.
/** The data of an {@link Equippable}. */
export type EquippableData = {
  /**
   * The item's kind, which decides the equipment slots that it fits.
   * @default "hands"
   */
  slot: EquipSlots[EquipSlot];
  /**
   * Whether the item, once equipped, refuses with `CANNOT_UNEQUIP` to be taken off, dropped or
   * given away.
   * @default false
   */
  preventUnequipping: boolean;
};

const schema: v.GenericSchema<EquippableData> = v.object({
  slot: equipSlotSchema as v.GenericSchema<EquippableData["slot"]>,
  preventUnequipping: v.boolean(),
});

const isEquipped = (world: WorldReader, item: EntityId): boolean =>
  typeof world.get(item, InventoryItem)?.slot === "string";

/**
 * An item that is worn or wielded. Its `slot` is its kind, and it fits the equipment slots of that
 * kind.
 */
export const Equippable = defineComponent({
  name: "equippable",
  origin: "inkpost",
  schema,
  defaults: { slot: "hands", preventUnequipping: false },
  hooks: equipHooks,
  actions: (action) => ({
    /** Sets whether the item, once equipped, refuses to be taken off, dropped or given away. */
    SetPreventUnequipping: action({
      payload: flagPayload,
      reduce: ({ data }, { value }) => void (data.preventUnequipping = value),
    }),
  }),
  view: ({ data }) => data,
  answers: (reply) => [
    reply(equipKindOf, ({ data }) => data.slot),
    reply(refusalToLeave, ({ entity, data, world }) =>
      data.preventUnequipping && isEquipped(world, entity)
        ? refuse("CANNOT_UNEQUIP", "That cannot be taken off now.")
        : undefined,
    ),
  ],
  selectors: {
    /** Whether the item is in an equipment slot. */
    isEquipped: ({ entity, world }): boolean => isEquipped(world, entity),
  },
  on: {
    equipped: ({ callHook }, { holder }) => callHook("onEquip", { holder }),
    unequipped: ({ callHook }, { holder }) => callHook("onUnequip", { holder }),
  },
  onRemove: ({ entity, world }): void => stowItem(world, entity),
});
