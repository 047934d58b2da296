import type { ItemOptions } from "inkpost";
import { Equippable, Inventory } from "inkpost/store";
import { Timber, TWIGS_FOR_A_SIGN } from "../../../examples/camp/twigs.js";
import { Icon } from "../../support/sprites.js";
import type { Language } from "../languages/language.js";

/** How the slots draw an item, and the verbs that are not built in. */
export const itemOptionsIn = ({ t }: Language): ItemOptions => ({
  icon: ({ item }) => <Icon name={item.prefab} />,
  verb({ item, world, player }) {
    if (player === null) return null;
    if (world.get(item.id, Timber)) {
      const action = Timber.BuildSign({ entity: item.id, doer: player });
      return { label: `${t("Build a sign")} (${TWIGS_FOR_A_SIGN})`, action };
    }
    // The amulet is a targeted item, so its built-in verb would offer it to someone.
    if (item.prefab === "amulet" && Equippable.isEquipped(world, item.id))
      return { label: t("Take off"), action: Inventory.Unequip({ entity: player, slot: "body" }) };
  },
});
