import type { Meta, StoryObj } from "@storybook/react-vite";
import { BesidePhaser } from "./beside-phaser.js";

export default { title: "Game/Beside Phaser" } satisfies Meta;

/**
 * Two players on a host in this page: you, and Thistle, whom a script plays. Phaser draws the replica's
 * world through `createMotion`, and moves the labels right after each of its frames.
 */
export const Playable: StoryObj = { render: () => <BesidePhaser /> };
