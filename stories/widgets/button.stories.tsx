import type { Meta, StoryObj } from "@storybook/react-vite";
import { Button } from "inkpost";
import { fn } from "storybook/test";

const meta = {
  title: "Widgets/Button",
  component: Button,
  tags: ["autodocs"],
  args: { children: "Make camp", onClick: fn() },
} satisfies Meta<typeof Button>;
export default meta;
type Story = StoryObj<typeof meta>;

export const Plain: Story = {};
export const Primary: Story = { args: { primary: true } };
export const Focused: Story = { play: ({ userEvent }) => userEvent.tab() };
export const Disabled: Story = { args: { disabled: true } };
export const Dark: Story = { globals: { theme: "dark" } };
