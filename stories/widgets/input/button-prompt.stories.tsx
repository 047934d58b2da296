import type { Meta, StoryObj } from "@storybook/react-vite";
import { ButtonPrompt, GamepadControls } from "inkpost";

const meta = {
  title: "Widgets/ButtonPrompt",
  component: ButtonPrompt,
  tags: ["autodocs"],
  args: { control: "accept" },
  render: (args) => (
    <p>
      <GamepadControls />
      Press <ButtonPrompt {...args} /> to light the fire.
    </p>
  ),
} satisfies Meta<typeof ButtonPrompt>;
export default meta;
type Story = StoryObj<typeof meta>;

/** Press a key, and then a pad's button, to see it change. */
export const ForTheLastDevice: Story = {};
export const ForAPad: Story = { args: { device: "gamepad" } };
