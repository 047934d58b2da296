import type { Meta, StoryObj } from "@storybook/react-vite";
import { TextEdit, WidgetProvider } from "inkpost";
import { pixelSkin } from "../../support/pixel-skin/pixel-skin.js";

const meta = {
  title: "Widgets/WidgetProvider",
  component: WidgetProvider,
  tags: ["autodocs"],
  render: (args) => (
    <WidgetProvider {...args}>
      <TextEdit label="Name" defaultValue="Willow" limit={12} counter style={{ maxWidth: 380 }} />
    </WidgetProvider>
  ),
} satisfies Meta<typeof WidgetProvider>;
export default meta;
type Story = StoryObj<typeof meta>;

export const OwnStrings: Story = {
  args: { strings: { counter: ({ count, limit = 0 }) => `${limit - count} letters left` } },
};
export const OwnSkin: Story = { args: { skin: pixelSkin }, globals: { theme: "dark" } };
