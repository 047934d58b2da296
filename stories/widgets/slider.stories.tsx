import type { Meta, StoryObj } from "@storybook/react-vite";
import { Slider } from "inkpost";
import { fn } from "storybook/test";
import { onAPanel } from "../support/decorators.js";
import { pixelSkin } from "../support/pixel-skin/pixel-skin.js";

const meta = {
  title: "Widgets/Slider",
  component: Slider,
  tags: ["autodocs"],
  args: { label: "Music", showLabel: true, defaultValue: 70, onChange: fn() },
  decorators: [onAPanel],
} satisfies Meta<typeof Slider>;
export default meta;
type Story = StoryObj<typeof meta>;

export const Plain: Story = {};
export const Focused: Story = { play: ({ userEvent }) => userEvent.tab() };
export const Disabled: Story = { args: { disabled: true } };
export const RightToLeft: Story = { args: { dir: "rtl" } };
export const Dark: Story = { globals: { theme: "dark" } };
export const PixelArt: Story = { ...Dark, parameters: { skin: pixelSkin } };
