import type { Meta, StoryObj } from "@storybook/react-vite";
import { AZERTY, CYRILLIC, GamepadControls, QWERTY, TextEdit, WidgetProvider } from "inkpost";
import { expect } from "storybook/test";
import { emoji } from "../../support/chat-words.js";

const meta = {
  title: "Widgets/On-screen keyboard",
  component: TextEdit,
  tags: ["autodocs"],
  parameters: { controls: { include: ["keyboard", "validChars", "upperCase", "allowNewline"] } },
  // A game leaves `keyboard` alone, and it opens for a pad. Here a mouse can try it too.
  args: { label: "Chat", prompt: "Click to type", keyboard: "always", style: { maxWidth: 420 } },
  // On the docs page, the keyboard waits for a click on a field.
  render: (args, { viewMode }) => <TextEdit {...args} autoFocus={viewMode !== "docs"} />,
  decorators: [
    (Story) => (
      <>
        <GamepadControls />
        <Story />
      </>
    ),
  ],
} satisfies Meta<typeof TextEdit>;
export default meta;
type Story = StoryObj<typeof meta>;

export const Letters: Story = {};
export const WithPredictions: Story = {
  args: { dictionaries: [emoji], defaultValue: "Good night :" },
  async play({ canvas, userEvent }) {
    await userEvent.click(await canvas.findByRole("button", { name: "s" }));
    await expect(canvas.getAllByRole("option")).toHaveLength(4);
  },
};
export const RefusedKeys: Story = {
  args: { label: "Colour", upperCase: true, validChars: /[0-9A-F]/ },
};
export const NumberPad: Story = { args: { label: "Code", validChars: /\d/, format: "***-***" } };
export const SeveralLayouts: Story = {
  decorators: [
    (Story) => (
      <WidgetProvider keyboardLayouts={[CYRILLIC, AZERTY, QWERTY]}>{Story()}</WidgetProvider>
    ),
  ],
};
export const Dark: Story = { globals: { theme: "dark" } };
