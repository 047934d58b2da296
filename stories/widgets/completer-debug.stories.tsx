import type { Meta, StoryObj } from "@storybook/react-vite";
import { CompleterDebug, TextEdit } from "inkpost";
import { createObjectScope, createTextCompleter } from "inkpost/text";
import { useState, type ReactNode } from "react";
import { expect } from "storybook/test";

function FieldAndState(): ReactNode {
  const [completer] = useState(() => createTextCompleter({ scope: createObjectScope({ Math }) }));
  return (
    <div className="stack">
      <TextEdit label="Code" prompt="Type Math.ro and press Tab" completer={completer} />
      <CompleterDebug completer={completer} />
    </div>
  );
}

export default {
  title: "Widgets/CompleterDebug",
  component: CompleterDebug,
  tags: ["autodocs"],
  argTypes: { completer: { control: false } },
} satisfies Meta<typeof CompleterDebug>;

export const UnderAField: StoryObj = {
  render: () => <FieldAndState />,
  async play({ canvas, userEvent }) {
    await userEvent.type(canvas.getByLabelText("Code"), "Math.ro{Tab}");
    await expect(canvas.getByText("round")).toBeVisible();
  },
};
