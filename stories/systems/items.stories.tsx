import type { Meta, StoryObj } from "@storybook/react-vite";
import {
  Container,
  Equippable,
  Inventory,
  LinkedItem,
  Player,
  PlayerFloater,
  UseableItem,
  WORLD,
} from "inkpost/store";
import { expect } from "storybook/test";
import { Playground, spawnWillow } from "../support/playground.js";

export default { title: "Systems/Items", component: Playground } satisfies Meta;
type Story = StoryObj<typeof Playground>;

export const InventoryAndContainer: Story = {
  args: {
    setUp(store) {
      const [entity, item, pack] = [
        spawnWillow(store),
        store.spawn("lantern"),
        store.spawn("backpack"),
      ];
      const moves = {
        "Pick up": () => store.dispatch(Inventory.GiveItem({ entity, item })),
        Equip: () => store.dispatch(Inventory.Equip({ entity, item })),
        Drop: () => store.dispatch(Inventory.DropItem({ entity, item })),
        "Put in the pack": () => store.dispatch(Container.GiveItem({ entity: pack, item })),
        "Open or close the pack": () =>
          store.dispatch(
            Container[store.hasTag(pack, "open") ? "Close" : "Open"]({
              entity: pack,
              doer: entity,
            }),
          ),
        "Curse or bless": () =>
          store.dispatch(
            Equippable.SetPreventUnequipping({
              entity: item,
              value: !store.get(item, Equippable)?.preventUnequipping,
            }),
          ),
      };
      return { player: entity, watch: [item, pack], moves };
    },
  },
};

/** The lantern lists `unequipped` among the events that stop its use. */
export const Useable: Story = {
  args: {
    setUp(store) {
      const [doer, entity] = [spawnWillow(store), store.spawn("lantern")];
      const moves = {
        Equip: () => store.dispatch(Inventory.Equip({ entity: doer, item: entity })),
        Light: () => store.dispatch(UseableItem.StartUsingItem({ entity, doer })),
        Snuff: () => store.dispatch(UseableItem.StopUsingItem({ entity })),
        Unequip: () => store.dispatch(Inventory.Unequip({ entity: doer, slot: "hands" })),
      };
      return { player: doer, watch: [entity], moves };
    },
  },
};

export const Floater: Story = {
  args: {
    setUp(store) {
      const doer = spawnWillow(store);
      const entity = store.spawn("floater", { inventoryitem: { holder: doer, slot: 0 } });
      const lantern = store.spawn("lantern", { inventoryitem: { holder: doer, slot: "hands" } });
      const moves = {
        Deploy: () => store.dispatch(PlayerFloater.AutoDeploy({ entity, doer })),
        "Try to take it off": () =>
          store.dispatch(Inventory.Unequip({ entity: doer, slot: "hands" })),
        "Let go": () =>
          store.dispatch(PlayerFloater.LetGo({ entity, doer, randomDirection: true })),
        Reset: () => store.dispatch(PlayerFloater.Reset({ entity, doer })),
      };
      return { player: doer, watch: [entity, lantern], moves };
    },
  },
};

/** The manager's tables are on the world entity. */
export const Linked: Story = {
  args: {
    setUp(store) {
      const [willow, entity] = [spawnWillow(store), store.spawn("amulet")];
      const wendy = store.spawn("player", { player: { userId: "KU_2", name: "Wendy" } });
      const link = (userId: string | null) => () =>
        store.dispatch(LinkedItem.LinkToOwnerUserID({ entity, userId }));
      const moves = {
        "Link to Willow": link("KU_1"),
        Unlink: link(null),
        "Willow equips": () => store.dispatch(Inventory.Equip({ entity: willow, item: entity })),
        "Wendy equips": () => store.dispatch(Inventory.Equip({ entity: wendy, item: entity })),
        "Willow leaves": () => store.dispatch(Player.Leave({ entity: willow })),
        "Willow joins": () => store.dispatch(Player.Join({ entity: willow })),
      };
      return { player: willow, watch: [entity, WORLD], moves };
    },
  },
  async play({ canvas, userEvent }) {
    await userEvent.click(canvas.getByRole("button", { name: "Link to Willow" }));
    await userEvent.click(canvas.getByRole("button", { name: "Wendy equips" }));
    await expect(canvas.getByRole("log")).toHaveTextContent("NOT_OWNER");
  },
};
