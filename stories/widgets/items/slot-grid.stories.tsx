import type { Meta, StoryObj } from "@storybook/react-vite";
import { SlotGrid } from "inkpost";
import { Survivor } from "./survivor.js";

export default {
  title: "Widgets/SlotGrid",
  component: SlotGrid,
  tags: ["autodocs"],
  args: { columns: 3, allowDrop: false },
  argTypes: { holder: { control: false } },
} satisfies Meta<typeof SlotGrid>;
type Story = StoryObj<typeof SlotGrid>;

export const AChest: Story = {
  render: (args) => <Survivor>{({ chest }) => <SlotGrid {...args} holder={chest} />}</Survivor>,
};

/** A holder's equipment follows its numbered slots. */
export const APlayer: Story = {
  args: { columns: 4 },
  render: (args) => <Survivor>{({ player }) => <SlotGrid {...args} holder={player} />}</Survivor>,
};
