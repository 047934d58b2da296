import type { Meta, StoryObj } from "@storybook/react-vite";
import { ChatView, GamepadControls } from "inkpost";
import { expect } from "storybook/test";
import { SlowServerChat } from "./chat-view.js";

const meta = {
  title: "Widgets/ChatView",
  component: ChatView,
  tags: ["autodocs"],
  argTypes: { whispers: { control: "boolean" }, blurOnSend: { control: "boolean" } },
} satisfies Meta<typeof ChatView>;
export default meta;
type Story = StoryObj<typeof meta>;

/** There is no store here. Try `@`, `/w` and `/r`. The server refuses a line that has `!!` in it. */
export const FromPlainProps: Story = {
  args: { whispers: true, blurOnSend: false },
  render: (args) => (
    <>
      <GamepadControls />
      <SlowServerChat {...args} />
    </>
  ),
  async play({ canvas, userEvent }) {
    await userEvent.type(canvas.getByRole("combobox"), "@ol{Tab}is that so?{Enter}");
    await expect(
      await canvas.findByText("@Old Tom is that so?", {}, { timeout: 5000 }),
    ).toBeVisible();
  },
};
