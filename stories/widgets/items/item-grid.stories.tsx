import type { Meta, StoryObj } from "@storybook/react-vite";
import { GamepadControls, ItemGrid, WidgetProvider } from "inkpost";
import { expect } from "storybook/test";
import { Backdrop } from "../../support/backdrop.js";
import { pixelSkin } from "../../support/pixel-skin/pixel-skin.js";
import { ShopAndBelt } from "./item-grid.js";

const scene = (
  <Backdrop>
    <GamepadControls />
    <ShopAndBelt />
  </Backdrop>
);

export default {
  title: "Widgets/ItemGrid",
  component: ItemGrid,
  tags: ["autodocs"],
  render: () => scene,
} satisfies Meta<typeof ItemGrid>;
type Story = StoryObj<typeof ItemGrid>;

/** Meters, a cooldown, badges, a selected slot and a shop. Right-click the berries for their menu. */
export const ShopAndHotbar: Story = {
  async play({ canvas, userEvent }) {
    await userEvent.click(canvas.getByRole("gridcell", { name: "flint, 5g, slot 2" }));
    await expect(await canvas.findByRole("gridcell", { name: "flint, slot 6" })).toBeVisible();
    await userEvent.unhover(canvas.getByRole("grid", { name: "Shop" }));
  },
};

export const PixelArt: Story = {
  globals: { theme: "dark" },
  render: () => <WidgetProvider skin={pixelSkin}>{scene}</WidgetProvider>,
};
