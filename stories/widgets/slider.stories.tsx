import type { Meta, StoryObj } from "@storybook/react-vite";
import { Panel, Slider, WidgetProvider } from "inkpost";
import { fn } from "storybook/test";
import { pixelSkin } from "../support/pixel-skin/pixel-skin.js";

const meta = {
  title: "Widgets/Slider",
  component: Slider,
  tags: ["autodocs"],
  args: { label: "Music", showLabel: true, defaultValue: 70, onChange: fn() },
  render: (args) => (
    <Panel style={{ maxWidth: "26rem" }}>
      <Slider {...args} />
    </Panel>
  ),
} satisfies Meta<typeof Slider>;
export default meta;
type Story = StoryObj<typeof meta>;

export const Plain: Story = {};
export const Focused: Story = { play: ({ userEvent }) => userEvent.tab() };
export const Disabled: Story = { args: { disabled: true } };
export const RightToLeft: Story = { args: { dir: "rtl" } };
export const Dark: Story = { globals: { theme: "dark" } };
export const PixelArt: Story = {
  globals: { theme: "dark" },
  render: (args) => <WidgetProvider skin={pixelSkin}>{meta.render(args)}</WidgetProvider>,
};
