import type { Meta, StoryObj } from "@storybook/react-vite";
import { bindValue, Button, GameProvider, ProgressBar, type ProgressBarProps } from "inkpost";
import { createGameStore, Locomotor, Transform } from "inkpost/store";
import { useState, type ReactNode } from "react";
import { useClock } from "../support/use-clock.js";

const meta = {
  title: "Widgets/ProgressBar",
  component: ProgressBar,
  tags: ["autodocs"],
  args: { label: "Health", value: 96, max: 150, width: 300 },
  argTypes: { value: { control: { type: "range", max: 150 } } },
} satisfies Meta<typeof ProgressBar>;
export default meta;
type Story = StoryObj<typeof meta>;

export const PartFull: Story = { args: { children: "96 / 150" } };
export const Empty: Story = { args: { value: 0 } };
export const Full: Story = { args: { value: 150 } };
export const Vertical: Story = { args: { orientation: "vertical", width: undefined, height: 200 } };

function Journey(args: ProgressBarProps): ReactNode {
  const [{ store, entity }] = useState(() => {
    const store = createGameStore();
    return { store, entity: store.spawn("player", { transform: { x: 2 } }) };
  });
  useClock(store);
  return (
    <GameProvider store={store}>
      <div className="row">
        <ProgressBar
          {...args}
          label="Journey"
          max={10}
          bind={bindValue(entity, Transform, ({ x }) => x)}
        />
        <Button onClick={() => store.dispatch(Locomotor.GoToPoint({ entity, x: 10, y: 0 }))}>
          Walk
        </Button>
      </div>
    </GameProvider>
  );
}
export const BoundToTheStore: Story = { render: (args) => <Journey {...args} /> };
