import type { Meta, StoryObj } from "@storybook/react-vite";
import { ProgressBar, WorldAnchor } from "inkpost";
import { Sprite } from "../../support/sprites.js";
import { Yard } from "./yard.js";

const meta = {
  title: "Widgets/WorldAnchor",
  component: WorldAnchor,
  tags: ["autodocs"],
  args: { at: { x: 0, y: 0 }, offset: { y: -1.8 } },
  render: (args) => (
    <Yard figures={<Sprite name="kitcoon" />}>
      <WorldAnchor {...args}>
        <ProgressBar label="Biscuit's health" value={0.7} width={70} height={18} />
      </WorldAnchor>
    </Yard>
  ),
} satisfies Meta<typeof WorldAnchor>;
export default meta;

/** The kitcoon is at the world's origin. Change `at` or `offset` to move its bar. */
export const OverAPoint: StoryObj<typeof meta> = {};
