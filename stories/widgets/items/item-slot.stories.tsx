import type { Meta, StoryObj } from "@storybook/react-vite";
import { ItemSlot, Panel } from "inkpost";
import { expect } from "storybook/test";
import { Survivor } from "./survivor.js";

export default {
  title: "Widgets/ItemSlot",
  component: ItemSlot,
  tags: ["autodocs"],
  args: { slot: 3, allowDrop: false },
  argTypes: { holder: { control: false }, slot: { control: "select", options: [0, 1, 2, 3] } },
} satisfies Meta<typeof ItemSlot>;

/** One pocket, beside three equipment slots. Put the hat on. */
export const InYourOwnLayout: StoryObj<typeof ItemSlot> = {
  render: (args) => (
    <Survivor>
      {({ player }) => (
        <Panel className="row" style={{ width: "fit-content" }}>
          <ItemSlot {...args} holder={player} style={{ marginInlineEnd: 32 }} />
          {(["head", "body", "hands"] as const).map((slot) => (
            <ItemSlot {...args} key={slot} holder={player} slot={slot} />
          ))}
        </Panel>
      )}
    </Survivor>
  ),
  async play({ canvas, canvasElement, userEvent }) {
    await userEvent.click(canvas.getByLabelText("hat, slot 4"));
    await userEvent.click(canvas.getByLabelText("Empty, head"));
    await expect(canvas.getByLabelText("hat, head")).toBeVisible();
    await userEvent.hover(canvasElement);
  },
};
