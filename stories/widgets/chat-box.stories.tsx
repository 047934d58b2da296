import type { Meta, StoryObj } from "@storybook/react-vite";
import { ChatBox, GamepadControls } from "inkpost";
import { expect, within } from "storybook/test";
import { OverAScene, TwoPlayers } from "./chat-box.js";

const meta = {
  title: "Widgets/ChatBox",
  component: ChatBox,
  tags: ["autodocs"],
} satisfies Meta<typeof ChatBox>;
export default meta;
type Story = StoryObj<typeof meta>;

/** Try `@`, `:s`, `/roll 20` and `/whisper`. A press on a name mutes that player. */
export const OnAStore: Story = {
  render: (args) => (
    <>
      <GamepadControls />
      <OverAScene {...args} />
    </>
  ),
  async play({ canvas, userEvent }) {
    await userEvent.type(canvas.getByRole("combobox"), "@ol{Tab} is that so?{Enter}");
    await expect(canvas.getByRole("log")).toHaveTextContent("@Old Tom is that so?");
  },
};

/** Each has a replica of one host. Send a dozen lines in a hurry to see one refused. */
export const TwoReplicas: Story = {
  render: (args) => <TwoPlayers {...args} />,
  async play({ canvas, userEvent }) {
    const willow = within(await canvas.findByRole("region", { name: "Willow" }, { timeout: 5000 }));
    const wendy = within(canvas.getByRole("region", { name: "Wendy" }));
    await userEvent.type(willow.getByRole("combobox"), "Good night, @Wendy{Enter}");
    await expect(await wendy.findByText("Good night, @Wendy")).toBeVisible();
  },
};
