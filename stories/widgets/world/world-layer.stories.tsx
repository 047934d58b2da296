import type { Meta, StoryObj } from "@storybook/react-vite";
import { ProgressBar, WorldAnchor, WorldLayer, type WorldPoint } from "inkpost";
import { expect, waitFor } from "storybook/test";
import { Sprite } from "../../support/sprites.js";

const STANDING = ["pine", "lodge", "birch", "boulder", "pine", "trunk"];

/** A camera that circles the clearing, and looks down at it. */
function orbit({ x, y, z = 0 }: WorldPoint) {
  const angle = performance.now() / 9000;
  const depth = x * Math.sin(angle) + y * Math.cos(angle);
  const across = x * Math.cos(angle) - y * Math.sin(angle);
  return { x: 320 + 32 * across, y: 250 - 12 * depth - 32 * z, depth };
}

const onRing = (turns: number): WorldPoint => ({
  x: 7 * Math.cos(2 * Math.PI * turns),
  y: 7 * Math.sin(2 * Math.PI * turns),
});
const prowl = (): WorldPoint => ({ x: 4 * Math.sin(performance.now() / 2500), y: 2 });

const picture = (name: string) => (
  <svg viewBox="-1 -1 2 1" width={2} height={1} overflow="visible" display="block" aria-hidden>
    <Sprite name={name} />
  </svg>
);

export default {
  title: "Widgets/WorldLayer",
  component: WorldLayer,
  tags: ["autodocs"],
  args: { project: orbit, overscan: 200 },
  render: (args) => (
    <div style={{ position: "relative", maxWidth: 640, height: 380, background: "#97a85e" }}>
      <WorldLayer {...args}>
        {STANDING.map((name, at) => (
          <WorldAnchor key={at} at={onRing(at / STANDING.length)}>
            {picture(name)}
          </WorldAnchor>
        ))}
        <WorldAnchor at={{ x: 0, y: 0 }}>{picture("campfire")}</WorldAnchor>
        <WorldAnchor at={prowl}>{picture("kitcoon")}</WorldAnchor>
        <WorldAnchor at={prowl} offset={{ z: 1.8 }}>
          <ProgressBar aria-label="Biscuit's health" value={0.7} width={70} height={18} />
        </WorldAnchor>
      </WorldLayer>
    </div>
  ),
} satisfies Meta<typeof WorldLayer>;

/** Everything here is an anchor, with no store and no canvas. What is nearer the camera lies on top. */
export const Orbit: StoryObj<typeof WorldLayer> = {
  async play({ canvas }) {
    const left = (): number => canvas.getByRole("progressbar").getBoundingClientRect().left;
    const first = left();
    await waitFor(() => expect(left()).not.toBe(first));
  },
};
