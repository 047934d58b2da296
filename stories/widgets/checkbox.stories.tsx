import type { Meta, StoryObj } from "@storybook/react-vite";
import { Checkbox } from "inkpost";
import { fn } from "storybook/test";
import { onAPanel } from "../support/decorators.js";
import { pixelSkin } from "../support/pixel-skin/pixel-skin.js";

const meta = {
  title: "Widgets/Checkbox",
  component: Checkbox,
  tags: ["autodocs"],
  args: { label: "Subtitles", defaultChecked: true, onChange: fn() },
  decorators: [onAPanel],
} satisfies Meta<typeof Checkbox>;
export default meta;
type Story = StoryObj<typeof meta>;

export const Plain: Story = {};
export const Focused: Story = { play: ({ userEvent }) => userEvent.tab() };
export const Disabled: Story = { args: { disabled: true } };
export const RightToLeft: Story = { args: { dir: "rtl" } };
export const Dark: Story = { globals: { theme: "dark" } };
export const PixelArt: Story = { ...Dark, parameters: { skin: pixelSkin } };
