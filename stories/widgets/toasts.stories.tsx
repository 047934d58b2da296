import type { Meta, StoryObj } from "@storybook/react-vite";
import { Button, Dialog, Toasts, type ToastsHandle, type ToastsProps } from "inkpost";
import { useRef, useState, type ReactNode } from "react";
import { expect } from "storybook/test";
import { Backdrop } from "../support/backdrop.js";

function Gathering(props: ToastsProps): ReactNode {
  const toasts = useRef<ToastsHandle>(null);
  const [isPaused, setPaused] = useState(false);
  const refuse = (): void => toasts.current?.show("You need 2 flint.", { kind: "error" });
  return (
    <Backdrop>
      <Toasts {...props} handle={toasts} />
      <div>
        <Button onClick={() => toasts.current?.show("Picked up twigs.")}>Gather</Button>{" "}
        <Button onClick={refuse}>Make an axe</Button>{" "}
        <Button onClick={() => setPaused(true)}>Pause</Button>
      </div>
      {isPaused && (
        <Dialog title="Paused" onClose={() => setPaused(false)}>
          <Button onClick={() => toasts.current?.show("The game is saved.")}>Save</Button>
        </Dialog>
      )}
    </Backdrop>
  );
}

export default {
  title: "Widgets/Toasts",
  component: Toasts,
  tags: ["autodocs"],
  args: { max: 4 },
  render: (args) => <Gathering {...args} />,
} satisfies Meta<typeof Toasts>;

/** Repeats merge. A toast lies above the pause dialog, and leaves the focus where it is. */
export const Messages: StoryObj<typeof Toasts> = {
  async play({ canvas, userEvent }) {
    await userEvent.dblClick(canvas.getByRole("button", { name: "Gather" }));
    await expect(canvas.getByRole("status")).toHaveTextContent("Picked up twigs.×2");
  },
};
