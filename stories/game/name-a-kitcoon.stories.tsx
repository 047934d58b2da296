import type { Meta, StoryObj } from "@storybook/react-vite";
import { NameAKitcoon } from "./name-a-kitcoon.js";

export default { title: "Game/Name a kitcoon" } satisfies Meta;

/** Use the tag, type a name and press Enter. Cancel, or walk away first, and the tag is kept. */
export const Playable: StoryObj = { render: () => <NameAKitcoon /> };
