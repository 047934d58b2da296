import type { Meta, StoryObj } from "@storybook/react-vite";
import {
  GamepadControls,
  GameProvider,
  InteractionPrompt,
  InventoryBar,
  useQuery,
  WorldLayer,
  WriteableScreen,
  type InteractionPromptProps,
} from "inkpost";
import { circle, createGameStore, Locomotor } from "inkpost/store";
import { useState, type PointerEvent, type ReactNode } from "react";
import { expect } from "storybook/test";
import { Figure, Meadow, UNIT } from "../../support/meadow.js";
import { Icon } from "../../support/sprites.js";
import { useClock } from "../../support/use-clock.js";

export default {
  title: "Widgets/InteractionPrompt",
  component: InteractionPrompt,
  tags: ["autodocs"],
} satisfies Meta<typeof InteractionPrompt>;

const SIZE = { width: 640, height: 340 };
const ALL = circle({ x: 0, y: 0 }, 20);

function createYard() {
  const store = createGameStore();
  const player = store.spawn("player", { transform: { x: 0, y: 1 }, inventory: { size: 4 } });
  store.spawn("sign", { transform: { x: -2, y: 1 }, writeable: { text: "Mind the pond" } });
  store.spawn("sign", { transform: { x: -7, y: 2 } });
  store.spawn("kitcoon_nametag", { transform: { x: 3, y: 2.5 } });
  store.spawn("kitcoon", { transform: { x: 7, y: 0 } });
  return { store, player };
}

const Figures = (): ReactNode =>
  useQuery({ within: ALL }).map((entity) => <Figure key={entity} entity={entity} />);

function Yard(props: InteractionPromptProps): ReactNode {
  const [{ store, player }] = useState(createYard);
  useClock(store);
  function walk({ currentTarget, clientX, clientY }: PointerEvent): void {
    const { left, top } = currentTarget.getBoundingClientRect();
    const x = (clientX - left - SIZE.width / 2) / UNIT;
    const y = (clientY - top - SIZE.height / 2) / UNIT;
    store.dispatch(Locomotor.GoToPoint({ entity: player, x, y }));
  }
  return (
    <GameProvider store={store} player={player}>
      <div className="stack">
        <div style={{ position: "relative", ...SIZE }} onPointerDown={walk}>
          <Meadow label="A yard" {...SIZE}>
            <Figures />
          </Meadow>
          <WorldLayer
            project={({ x, y }) => ({
              x: SIZE.width / 2 + x * UNIT,
              y: SIZE.height / 2 + y * UNIT,
            })}
          >
            <InteractionPrompt {...props} />
          </WorldLayer>
        </div>
        <InventoryBar icon={({ item }) => <Icon name={item.prefab} />} />
      </div>
      <WriteableScreen />
      <GamepadControls navigate={false} />
    </GameProvider>
  );
}

/** Click to walk. Read one sign, write on the other, and take the name tag to the kitcoon. */
export const InAYard: StoryObj<InteractionPromptProps> = {
  args: { reach: 2.5, hotkey: "e" },
  render: (args) => <Yard {...args} />,
  async play({ canvas, userEvent }) {
    await userEvent.click(await canvas.findByRole("button", { name: "Read: sign (E)" }));
    await expect(await canvas.findByText("Mind the pond")).toBeVisible();
  },
};
