import type { Meta, StoryObj } from "@storybook/react-vite";
import { expect, waitFor, within } from "storybook/test";
import { OnAServer } from "./on-a-server.js";
import { SideBySide } from "./side-by-side.js";

export default { title: "Systems/Multiplayer" } satisfies Meta;

const LONG_WAIT = { timeout: 10_000 };

/** A host and two replicas in one page, with no server. */
export const HostAndTwoPlayers: StoryObj = { render: () => <SideBySide /> };

export const OneWriterAtATime: StoryObj = {
  ...HostAndTwoPlayers,
  async play({ canvas, userEvent }) {
    const willow = within(await canvas.findByRole("region", { name: "Willow" }, LONG_WAIT));
    const wendy = within(canvas.getByRole("region", { name: "Wendy" }));
    await userEvent.click(willow.getByRole("button", { name: "Write" }));
    await userEvent.click(wendy.getByRole("button", { name: "Write" }));
    await waitFor(
      () => expect(wendy.getByRole("status")).toHaveTextContent("Someone is writing"),
      LONG_WAIT,
    );
    await expect(canvas.getAllByRole("dialog")).toEqual([willow.getByRole("dialog")]);
  },
};

/** It connects to `npm run server`, and only when you press Join. */
export const OnTheExampleServer: StoryObj<{ url: string }> = {
  args: { url: "ws://127.0.0.1:8787" },
  render: (args) => <OnAServer {...args} />,
};
