import type { Meta, StoryObj } from "@storybook/react-vite";
import { BesidePhaser } from "./beside-phaser.js";

export default { title: "Game/Beside Phaser" } satisfies Meta;

/** The scene has no code for the field, and the field none for the scene. */
export const Playable: StoryObj = { render: () => <BesidePhaser /> };
