import type { Meta, StoryObj } from "@storybook/react-vite";
import { GamepadControls } from "inkpost";
import { expect, waitFor } from "storybook/test";
import { Backdrop } from "../support/backdrop.js";
import { OwnState } from "./own-state.js";

export default {
  title: "Game/Your own state",
  component: OwnState,
  args: { delayMs: 600 },
  render: (args) => (
    <Backdrop>
      <GamepadControls />
      <OwnState {...args} />
    </Backdrop>
  ),
} satisfies Meta<typeof OwnState>;

/** Everything here is on one `useReducer`. A move shows at once, and a refused one goes back. */
export const OnAReducer: StoryObj<typeof OwnState> = {
  async play({ canvas, userEvent }) {
    await userEvent.click(canvas.getByRole("gridcell", { name: "twigs, 15, slot 1" }));
    await userEvent.click(canvas.getByRole("gridcell", { name: "twigs, 12, slot 3" }));
    const merged = canvas.getByRole("gridcell", { name: "twigs, 20, slot 3" });
    await waitFor(() => expect(merged).not.toHaveAttribute("data-pending"), { timeout: 10_000 });
    await expect(merged).toHaveAccessibleName("twigs, 20, slot 3");
    await expect(canvas.getByRole("gridcell", { name: "twigs, 7, slot 1" })).toBeVisible();
    await userEvent.unhover(merged);
  },
};
