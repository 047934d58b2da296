import type { Meta, StoryObj } from "@storybook/react-vite";
import { GameProvider, InventoryBar, OpenContainers, Panel, SlotGrid } from "inkpost";
import { Container, Equippable, LinkedItem, Player, PlayerFloater, WORLD } from "inkpost/store";
import { expect, within } from "storybook/test";
import { Playground, spawnWillow } from "../support/playground.js";

export default { title: "Systems/Items", component: Playground } satisfies Meta;
type Story = StoryObj<typeof Playground>;

/** Right click the worn pack to close or open it. A cursed lantern stays in the hands. */
export const InventoryAndContainer: Story = {
  args: {
    setUp(store) {
      const holder = spawnWillow(store);
      const item = store.spawn("lantern", { inventoryitem: { holder, slot: 0 } });
      const pack = store.spawn("backpack", { inventoryitem: { holder, slot: "body" } });
      const twigs = store.spawn("twigs", {
        inventoryitem: { holder: pack, slot: 0 },
        stackable: { count: 12 },
      });
      store.dispatch(Container.Open({ entity: pack, doer: holder }));
      const moves = {
        "Curse or bless the lantern": () =>
          store.dispatch(
            Equippable.SetPreventUnequipping({
              entity: item,
              value: !store.get(item, Equippable)?.preventUnequipping,
            }),
          ),
      };
      const hud = (
        <>
          <InventoryBar />
          <OpenContainers />
        </>
      );
      return { player: holder, watch: [item, pack, twigs], hud, moves };
    },
  },
};

/** Right click to equip, light and snuff it. `unequipped` is among the events that stop its use. */
export const Useable: Story = {
  args: {
    setUp(store) {
      const holder = spawnWillow(store);
      const lantern = store.spawn("lantern", { inventoryitem: { holder, slot: 0 } });
      return { player: holder, watch: [lantern], hud: <InventoryBar />, moves: {} };
    },
  },
  async play({ canvas, userEvent }) {
    for (const name of ["lantern, slot 1", "lantern, hands"])
      await userEvent.pointer({ keys: "[MouseRight]", target: canvas.getByLabelText(name) });
    await expect(canvas.getByLabelText("lantern, In use, hands")).toBeVisible();
  },
};

/** In the water the floater takes the hands, and cannot be taken off. */
export const Floater: Story = {
  args: {
    setUp(store) {
      const doer = spawnWillow(store);
      const entity = store.spawn("floater", { inventoryitem: { holder: doer, slot: 0 } });
      const lantern = store.spawn("lantern", { inventoryitem: { holder: doer, slot: "hands" } });
      const moves = {
        "Fall in the water": () => store.dispatch(PlayerFloater.AutoDeploy({ entity, doer })),
        "Lose your grip": () =>
          store.dispatch(PlayerFloater.LetGo({ entity, doer, randomDirection: true })),
        "Reach the shore": () => store.dispatch(PlayerFloater.Reset({ entity, doer })),
      };
      return { player: doer, watch: [entity, lantern], hud: <InventoryBar />, moves };
    },
  },
};

/** Wendy has Willow's amulet, and cannot wear it. The manager's tables are on the world entity. */
export const Linked: Story = {
  args: {
    setUp(store) {
      const willow = spawnWillow(store);
      const wendy = store.spawn("player", {
        player: { userId: "KU_2", name: "Wendy" },
        inventory: { size: 3 },
      });
      const entity = store.spawn("amulet", { inventoryitem: { holder: wendy, slot: 0 } });
      const chest = store.spawn("chest", { container: { size: 1 } });
      const link = (userId: string | null) => () =>
        store.dispatch(LinkedItem.LinkToOwnerUserID({ entity, userId }));
      const moves = {
        "Link to Willow": link("KU_1"),
        Unlink: link(null),
        "Willow leaves": () => store.dispatch(Player.Leave({ entity: willow })),
        "Willow joins": () => store.dispatch(Player.Join({ entity: willow })),
      };
      const hud = Object.entries({ Wendy: wendy, Willow: willow }).map(([name, player]) => (
        <GameProvider key={name} store={store} player={player}>
          <Panel role="group" aria-label={name}>
            <b>{name}, and the chest that both share</b>
            <div className="row">
              <InventoryBar hotkeys={false} />
              <SlotGrid holder={chest} />
            </div>
          </Panel>
        </GameProvider>
      ));
      return { player: willow, watch: [entity, WORLD], hud, moves };
    },
  },
  async play({ canvas, userEvent }) {
    const wendy = within(canvas.getByRole("group", { name: "Wendy" }));
    await userEvent.click(canvas.getByRole("button", { name: "Link to Willow" }));
    await userEvent.click(wendy.getByLabelText(/^amulet, Belongs to Willow/));
    await userEvent.click(wendy.getByLabelText("Empty, body"));
    await expect(await wendy.findByRole("alert")).toBeVisible();
    await expect(wendy.getByLabelText("Empty, body")).toBeVisible();
  },
};
