import type { Meta, StoryObj } from "@storybook/react-vite";
import { Button, Dialog, GamepadControls, TextEdit, type DialogProps } from "inkpost";
import { useState, type ReactNode } from "react";
import { expect } from "storybook/test";

/** A dialog, and a button that opens it. */
function Reopenable({ startsOpen, ...props }: DialogProps & { startsOpen: boolean }): ReactNode {
  const [isOpen, setOpen] = useState(startsOpen);
  return (
    <>
      <GamepadControls />
      <Button onClick={() => setOpen(true)}>Open</Button>
      {isOpen && <Dialog {...props} onClose={() => setOpen(false)} />}
    </>
  );
}

function LeaveButton(): ReactNode {
  const [isAsking, setAsking] = useState(false);
  const stay = (): void => setAsking(false);
  return (
    <>
      <Button onClick={() => setAsking(true)}>Leave the camp</Button>
      {isAsking && (
        <Dialog title="Leave already?" onClose={stay} style={{ width: "20rem" }}>
          <div className="stack">
            <p>The fire will go out while you are away.</p>
            <Button onClick={stay}>Stay</Button>
          </div>
        </Dialog>
      )}
    </>
  );
}

const meta = {
  title: "Widgets/Dialog",
  component: Dialog,
  tags: ["autodocs"],
  // An open dialog would cover the docs page.
  render: (args, { viewMode }) => <Reopenable {...args} startsOpen={viewMode !== "docs"} />,
  argTypes: { children: { control: false } },
  args: {
    title: "Paused",
    children: (
      <div className="stack">
        <p>Day 12. The stew is on, and the wolves are elsewhere.</p>
        <LeaveButton />
      </div>
    ),
  },
} satisfies Meta<typeof Dialog>;
export default meta;
type Story = StoryObj<typeof meta>;

export const Paused: Story = {};
export const Dark: Story = { globals: { theme: "dark" } };

export const Stacked: Story = {
  async play({ canvas, userEvent }) {
    await userEvent.click(canvas.getByRole("button", { name: "Leave the camp" }));
    await expect(canvas.getByRole("button", { name: "Stay" })).toHaveFocus();
  },
};

export const LongContent: Story = {
  args: {
    title: "Journal",
    children: Array.from({ length: 60 }, (_, day) => (
      <p key={day}>Day {day + 1}. Gathered twigs, and kept the fire going.</p>
    )),
  },
};

export const WithTheKeyboard: Story = {
  args: {
    title: "Name your camp",
    children: <TextEdit label="Name" keyboard="always" defaultValue="Wolf's Rest" />,
  },
};
