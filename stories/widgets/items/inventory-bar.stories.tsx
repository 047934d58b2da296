import type { Meta, StoryObj } from "@storybook/react-vite";
import { GamepadControls, GameProvider, InventoryBar, WidgetProvider } from "inkpost";
import { Container, refuse, Stackable, type EntityId, type GameStore } from "inkpost/store";
import { useState, type ReactNode } from "react";
import { expect, waitFor, within } from "storybook/test";
import { pixelSkin } from "../../support/pixel-skin/pixel-skin.js";
import { createSuppliedStore, spawnChest, spawnSurvivor } from "../../support/supplies.js";
import { Clearing, SharedChest } from "./inventory.js";

interface Game {
  store: GameStore;
  player: EntityId;
}

function arrive(): Game & { chest: EntityId } {
  const store = createSuppliedStore();
  const player = spawnSurvivor(store, { userId: "KU_1", name: "Willow" });
  const chest = spawnChest(store);
  store.spawn("ring", {
    inventoryitem: { holder: player, slot: "leftRing" },
    equippable: { preventUnequipping: true },
  });
  store.spawn("amulet", {
    inventoryitem: { holder: chest, slot: 3 },
    linkeditem: { ownerUserId: "KU_2", ownerName: "Wendy" },
  });
  store.dispatch(Container.Open({ entity: chest, doer: player }));
  return { store, player, chest };
}

/** The chest gives out only what stacks, five at a time. */
function arriveAtRations(): Game {
  const { store, player, chest } = arrive();
  store.setHooks(chest, Container, {
    canTake: ({ world, item, count }) =>
      world.get(item, Stackable)
        ? count <= 5 || refuse("RATIONED", "Five at a time, please.")
        : refuse("NOT_YOURS", "That belongs to the camp."),
  });
  return { store, player };
}

function AtTheChest({
  hotkeys,
  start = arrive,
}: {
  hotkeys?: boolean;
  start?: () => Game;
}): ReactNode {
  const [{ store, player }] = useState(start);
  return (
    <GameProvider store={store} player={player}>
      <GamepadControls />
      <Clearing hotkeys={hotkeys} />
    </GameProvider>
  );
}

const meta = {
  title: "Widgets/InventoryBar",
  component: InventoryBar,
  tags: ["autodocs"],
  args: { hotkeys: true },
  render: (args) => <AtTheChest {...args} />,
} satisfies Meta<typeof InventoryBar>;
export default meta;
type Story = StoryObj<typeof meta>;

/** Drag, click, tap, or use keys or a pad. One ring is cursed, and the amulet is Wendy's. */
export const BarAndChest: Story = {};

export const Dark: Story = {
  globals: { theme: "dark" },
  async play({ canvas, userEvent }) {
    const amulet = canvas.getByRole("gridcell", { name: /^amulet/ });
    await userEvent.hover(amulet);
    await expect(await canvas.findByRole("tooltip")).toHaveTextContent(/Belongs to .Wendy/);
    await userEvent.unhover(amulet);
  },
};

/** The chest's `canTake` locks the gear. The stacks are not locked, since some may be taken. */
export const LockedItems: Story = {
  render: (args) => <AtTheChest {...args} start={arriveAtRations} />,
  async play({ canvas, userEvent }) {
    const ring = canvas.getByRole("gridcell", { name: "ring, Locked, slot 3" });
    await userEvent.click(ring);
    await expect(await canvas.findByRole("alert")).toHaveTextContent("That belongs to the camp.");
    await userEvent.unhover(ring);
  },
};

export const PixelArt: Story = {
  globals: { theme: "dark" },
  render: (args) => (
    <WidgetProvider skin={pixelSkin}>
      <AtTheChest {...args} />
    </WidgetProvider>
  ),
};

/** A move shows at once. Take one thing on both screens, and the slower player's goes back. */
export const TwoPlayers: StoryObj<typeof SharedChest> = {
  args: { delayMs: 600 },
  render: (args) => <SharedChest {...args} />,
  async play({ canvas, userEvent }) {
    const patiently = { timeout: 10_000 };
    const screenOf = async (name: string) =>
      within(await canvas.findByRole("region", { name }, patiently));
    const [willow, wendy] = [await screenOf("Willow"), await screenOf("Wendy")];
    await userEvent.click(willow.getByRole("gridcell", { name: "flint, 4, slot 2" }));
    await userEvent.click(willow.getAllByRole("gridcell", { name: "Empty, slot 8" })[0]!);
    const moved = { name: "flint, 4, slot 8" };
    await expect(willow.getByRole("gridcell", moved)).toBeVisible();
    await expect(await wendy.findByRole("gridcell", moved, patiently)).toBeVisible();
    const slot = willow.getByRole("gridcell", moved);
    await waitFor(() => expect(slot).not.toHaveAttribute("data-pending"), patiently);
    await userEvent.unhover(slot);
  },
};
