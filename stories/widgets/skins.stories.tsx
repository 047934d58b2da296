import type { Meta, StoryObj } from "@storybook/react-vite";
import { GamepadControls, WidgetProvider } from "inkpost";
import { expect } from "storybook/test";
import { pixelSkin } from "../support/pixel-skin/pixel-skin.js";
import { EveryWidget } from "./every-widget.js";

const meta = {
  title: "Widgets/Skins",
  component: WidgetProvider,
  render: (args) => (
    <WidgetProvider {...args}>
      <GamepadControls />
      <EveryWidget />
    </WidgetProvider>
  ),
  async play({ canvas, userEvent }) {
    await userEvent.type(canvas.getByRole("combobox", { name: "Say" }), "Well met :sm");
    await expect(await canvas.findByRole("listbox")).toBeVisible();
  },
} satisfies Meta<typeof WidgetProvider>;
export default meta;
type Story = StoryObj<typeof meta>;

export const Default: Story = {};
export const Dark: Story = { globals: { theme: "dark" } };
export const PixelArt: Story = { args: { skin: pixelSkin }, globals: { theme: "dark" } };

export const PixelArtDialog: Story = {
  ...PixelArt,
  args: { skin: pixelSkin, keyboard: "always" },
  async play({ canvas, userEvent }) {
    await userEvent.click(canvas.getByRole("button", { name: "Rename" }));
    await expect(await canvas.findByRole("group", { name: "On-screen keyboard" })).toBeVisible();
  },
};
