import type { Meta, StoryObj } from "@storybook/react-vite";
import { ItemGrid, ItemGridGroup, type GridItem, type ItemGridGroupProps } from "inkpost";
import { useState, type ReactNode } from "react";
import { expect } from "storybook/test";
import { supply } from "../../support/grid-items.js";

const START: Record<string, (GridItem | null)[]> = {
  Belt: [supply("axe"), supply("lantern"), null, null],
  Chest: [supply("hat"), null, null, null],
};

function BeltAndChest(props: ItemGridGroupProps): ReactNode {
  const [grids, setGrids] = useState(START);
  const put = (grid: string, slot: number, item: GridItem | null): void =>
    setGrids((all) => ({ ...all, [grid]: all[grid]!.with(slot, item) }));
  return (
    <ItemGridGroup
      {...props}
      onMove={({ item, from, to }) => {
        put(from.grid, from.slot, grids[to.grid]![to.slot] ?? null);
        put(to.grid, to.slot, item);
      }}
    >
      <div className="row" style={{ gap: 32 }}>
        {Object.entries(grids).map(([id, items]) => (
          <ItemGrid key={id} id={id} label={id} items={items} columns={2} />
        ))}
      </div>
    </ItemGridGroup>
  );
}

export default {
  title: "Widgets/ItemGridGroup",
  component: ItemGridGroup,
  tags: ["autodocs"],
  render: (args) => <BeltAndChest {...args} />,
} satisfies Meta<typeof ItemGridGroup>;

/** The group's `onMove` hears every move, within a grid or between the two. */
export const TwoGrids: StoryObj<typeof ItemGridGroup> = {
  async play({ canvas, canvasElement, userEvent }) {
    await userEvent.click(canvas.getByRole("gridcell", { name: "lantern, slot 2" }));
    await userEvent.click(canvas.getByRole("gridcell", { name: "Empty, slot 2" }));
    await expect(canvas.getByRole("grid", { name: "Chest" })).toContainElement(
      canvas.getByRole("gridcell", { name: "lantern, slot 2" }),
    );
    await userEvent.hover(canvasElement);
  },
};
