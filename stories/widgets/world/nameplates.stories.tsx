import type { Meta, StoryObj } from "@storybook/react-vite";
import { Button, GameProvider, Nameplates, type NameplatesProps } from "inkpost";
import { createGameStore, definePrefab, Player, Speaker, Transform } from "inkpost/store";
import { useState, type ReactNode } from "react";
import { expect, waitFor } from "storybook/test";
import { UNIT } from "../../support/meadow.js";
import { Sprite } from "../../support/sprites.js";
import { Yard } from "./yard.js";

const prefabs = [definePrefab({ name: "player", components: [Transform, Player, Speaker] })];
const CAMPERS = [
  { name: "Willow", x: -3, y: 3.5 },
  { name: "Wendy", x: 3, y: 3 },
];

function gather() {
  const store = createGameStore({ prefabs });
  const [willow, wendy] = CAMPERS.map(({ name, ...transform }) =>
    store.spawn("player", { player: { userId: name, name }, transform }),
  );
  return { store, willow, wendy };
}

function TwoCampers(props: NameplatesProps): ReactNode {
  const [{ store, willow, wendy }] = useState(gather);
  const speak = () => store.dispatch(Speaker.Say({ entity: wendy!, text: "Any twigs?" }));
  const figures = CAMPERS.map(({ name, x, y }) => (
    <g key={name} transform={`translate(${x * UNIT} ${y * UNIT})`}>
      <Sprite name="player" />
    </g>
  ));
  return (
    <GameProvider store={store} player={willow}>
      <div className="row">
        <Yard figures={figures}>
          <Nameplates {...props} />
        </Yard>
        <Button onClick={speak}>Let Wendy speak</Button>
      </div>
    </GameProvider>
  );
}

export default {
  title: "Widgets/Nameplates",
  component: Nameplates,
  tags: ["autodocs"],
  args: { offset: { y: -2.6 } },
  render: (args) => <TwoCampers {...args} />,
} satisfies Meta<typeof Nameplates>;

export const NamesAndSpeech: StoryObj<typeof Nameplates> = {
  async play({ canvas, userEvent }) {
    await userEvent.click(canvas.getByRole("button", { name: "Let Wendy speak" }));
    await waitFor(() => expect(canvas.getByText("Any twigs?")).toBeVisible());
  },
};
