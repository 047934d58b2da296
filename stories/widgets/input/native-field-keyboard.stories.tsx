import type { Meta, StoryObj } from "@storybook/react-vite";
import { Button, NativeFieldKeyboard, sendControl } from "inkpost";
import { useRef, type ReactNode } from "react";
import { expect } from "storybook/test";

function OwnField(): ReactNode {
  const field = useRef<HTMLInputElement>(null);
  function accept(): void {
    field.current?.focus();
    sendControl("accept");
  }
  return (
    <div className="row">
      <NativeFieldKeyboard />
      <label>
        Camp name <input ref={field} defaultValue="Birch Hollow" />
      </label>
      <Button onClick={accept}>Send accept</Button>
    </div>
  );
}

export default {
  title: "Widgets/NativeFieldKeyboard",
  component: NativeFieldKeyboard,
  tags: ["autodocs"],
} satisfies Meta<typeof NativeFieldKeyboard>;

/** It has no props. The button stands for a game that reads the pad itself. */
export const WithYourOwnInput: StoryObj = {
  render: () => <OwnField />,
  async play({ canvas, userEvent }) {
    await userEvent.click(canvas.getByRole("button", { name: "Send accept" }));
    await expect(await canvas.findByRole("group", { name: "On-screen keyboard" })).toBeVisible();
  },
};
