import type { Meta, StoryObj } from "@storybook/react-vite";
import { Panel, WidgetProvider } from "inkpost";
import { pixelSkin } from "../support/pixel-skin/pixel-skin.js";

const meta = {
  title: "Widgets/Panel",
  component: Panel,
  tags: ["autodocs"],
  args: { children: "Day 12. The stew is on.", style: { maxWidth: "26rem" } },
} satisfies Meta<typeof Panel>;
export default meta;
type Story = StoryObj<typeof meta>;

export const Plain: Story = {};
export const Dark: Story = { globals: { theme: "dark" } };
export const PixelArt: Story = {
  ...Dark,
  decorators: [(Story) => <WidgetProvider skin={pixelSkin}>{Story()}</WidgetProvider>],
};
