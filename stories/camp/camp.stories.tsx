import type { Meta, StoryObj } from "@storybook/react-vite";
import { Camp } from "./camp.js";

export default { title: "Game/Camp" } satisfies Meta;

/** It saves by itself. To play together, run `npm run server` and join from the pause menu. */
export const Playable: StoryObj = {
  render: () => <Camp />,
  // The accessibility check must see the game, which appears once its save has loaded.
  play: async ({ canvas }) => void (await canvas.findByRole("grid", {}, { timeout: 10_000 })),
};
