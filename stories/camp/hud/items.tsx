import type { ItemOptions, WidgetProviderProps } from "inkpost";
import { Equippable, Inventory } from "inkpost/store";
import { Timber, TWIGS_FOR_A_SIGN } from "../../../examples/camp/twigs.js";
import { Icon } from "../../support/sprites.js";

/** How the slots draw an item, and the verbs that are not built in. */
export const ITEMS: ItemOptions = {
  icon: ({ item }) => <Icon name={item.prefab} />,
  verb({ item, world, player }) {
    if (player === null) return null;
    if (world.get(item.id, Timber)) {
      const action = Timber.BuildSign({ entity: item.id, doer: player });
      return { label: `Build a sign (${TWIGS_FOR_A_SIGN})`, action };
    }
    // The amulet is a targeted item, so its built-in verb would offer it to someone.
    if (item.prefab === "amulet" && Equippable.isEquipped(world, item.id))
      return { label: "Take off", action: Inventory.Unequip({ entity: player, slot: "body" }) };
  },
};

const NAMES: Record<string, string> = { kitcoon_nametag: "Name tag", hat: "Straw hat" };

export const STRINGS: WidgetProviderProps["strings"] = {
  items: {
    name: ({ prefab, name }) =>
      name ?? NAMES[prefab] ?? prefab.charAt(0).toUpperCase() + prefab.slice(1),
  },
};
