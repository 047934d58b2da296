import type { Meta, StoryObj } from "@storybook/react-vite";
import { GameProvider, InventoryBar } from "inkpost";
import { useState, type ReactNode } from "react";
import { createSuppliedStore, ITEMS, spawnSurvivor } from "../../support/supplies.js";

function Game(): ReactNode {
  const [{ store, player }] = useState(() => {
    const store = createSuppliedStore();
    return { store, player: spawnSurvivor(store, { userId: "KU_1", name: "Willow" }) };
  });
  return (
    <GameProvider store={store} player={player}>
      <InventoryBar {...ITEMS} hotkeys={false} allowDrop={false} />
    </GameProvider>
  );
}

export default {
  title: "Widgets/GameProvider",
  component: GameProvider,
  tags: ["autodocs"],
  argTypes: {
    store: { control: false },
    player: { control: false },
    serverState: { control: false },
  },
} satisfies Meta<typeof GameProvider>;

/** The bar is told of no entity. It shows the inventory of the provider's player. */
export const AroundABar: StoryObj = { render: () => <Game /> };
