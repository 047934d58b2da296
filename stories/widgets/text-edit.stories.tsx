import type { Meta, StoryObj } from "@storybook/react-vite";
import { bindName, Button, GameProvider, TextEdit, type TextEditProps } from "inkpost";
import { createGameStore } from "inkpost/store";
import { useRef, useState, type ReactNode } from "react";
import { expect, fn } from "storybook/test";
import { Figure, Meadow } from "../support/meadow.js";

const meta = {
  title: "Widgets/TextEdit",
  component: TextEdit,
  tags: ["autodocs"],
  args: {
    label: "Name",
    showLabel: true,
    prompt: "Who goes there?",
    style: { maxWidth: 380 },
    onChange: fn(),
    onSubmit: fn(),
  },
} satisfies Meta<typeof TextEdit>;
export default meta;
type Story = StoryObj<typeof meta>;

export const Idle: Story = {};

export const Editing: Story = {
  args: { limit: 12, counter: true, help: true },
  async play({ canvas, userEvent }) {
    await userEvent.type(canvas.getByRole("textbox"), "Wickerbottom the Elder");
    await expect(canvas.getByRole("textbox")).toHaveValue("Wickerbottom");
  },
};

export const Formatted: Story = {
  args: {
    label: "Invite code",
    prompt: "ABCD-1234",
    format: "****-****",
    upperCase: true,
    validChars: /[A-Z0-9]/,
  },
};
export const Password: Story = {
  args: { label: "Password", password: true, defaultValue: "kitcoon" },
};
export const SeveralLines: Story = {
  args: {
    label: "Journal",
    allowNewline: true,
    help: true,
    defaultValue: "Day 12.\nIt rained frogs.",
  },
};
/** It takes only what fits in the box. */
export const RegionLimit: Story = { args: { regionLimit: true, style: { width: 180 } } };
export const RightToLeft: Story = { args: { dir: "rtl", defaultValue: "שלום עולם" } };
export const ReadOnly: Story = { args: { readOnly: true, defaultValue: "Willow" } };
export const Disabled: Story = { args: { disabled: true, defaultValue: "Willow" } };
export const Dark: Story = { ...Editing, globals: { theme: "dark" } };

function SignUp(args: TextEditProps): ReactNode {
  const password = useRef<HTMLInputElement>(null);
  const [greeting, setGreeting] = useState("");
  return (
    <form className="stack" action={(fields) => setGreeting(`Welcome, ${fields.get("name")}.`)}>
      <TextEdit {...args} name="name" defaultValue="Willow" nextField={password} />
      <TextEdit
        label="Password"
        showLabel
        name="password"
        password
        ref={password}
        style={args.style}
      />
      <div className="row">
        <Button type="reset">Reset</Button>
        <Button type="submit" primary>
          Join
        </Button>
        <output>{greeting}</output>
      </div>
    </form>
  );
}
export const InAForm: Story = { render: (args) => <SignUp {...args} /> };

function Renamer(args: TextEditProps): ReactNode {
  const [{ store, kit }] = useState(() => {
    const store = createGameStore();
    return { store, kit: store.spawn("kitcoon", { transform: { y: 2 } }) };
  });
  return (
    <GameProvider store={store}>
      <div className="stack">
        <Meadow label="A kitcoon" width={440} height={220}>
          <Figure entity={kit} />
        </Meadow>
        <TextEdit {...args} prompt="A new name, then Enter" bind={bindName(kit)} />
      </div>
    </GameProvider>
  );
}
export const BoundToTheStore: Story = { render: (args) => <Renamer {...args} /> };
