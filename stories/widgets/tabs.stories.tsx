import type { Meta, StoryObj } from "@storybook/react-vite";
import { Tabs } from "inkpost";
import { fn } from "storybook/test";
import { onAPanel } from "../support/decorators.js";
import { pixelSkin } from "../support/pixel-skin/pixel-skin.js";
import { SETTINGS_TABS } from "./settings-menu.js";

const meta = {
  title: "Widgets/Tabs",
  component: Tabs,
  tags: ["autodocs"],
  args: { label: "Settings", tabs: SETTINGS_TABS, onChange: fn() },
  decorators: [onAPanel],
} satisfies Meta<typeof Tabs>;
export default meta;
type Story = StoryObj<typeof meta>;

export const Plain: Story = {};
export const Focused: Story = { play: ({ userEvent }) => userEvent.tab() };
export const SecondSelected: Story = { args: { defaultValue: "video" } };
export const RightToLeft: Story = { args: { dir: "rtl" } };
export const Dark: Story = { globals: { theme: "dark" } };
export const PixelArt: Story = { ...Dark, parameters: { skin: pixelSkin } };
