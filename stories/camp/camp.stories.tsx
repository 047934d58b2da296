import type { Meta, StoryObj } from "@storybook/react-vite";
import { Camp } from "./camp.js";

export default { title: "Game/Camp" } satisfies Meta;

/** Walk with WASD, the arrows, a stick or a tap. It saves by itself, so reload whenever you like. */
export const Playable: StoryObj = { render: () => <Camp /> };
