import type { Meta, StoryObj } from "@storybook/react-vite";
import { Button, GameProvider, WriteableScreen, type WriteableScreenProps } from "inkpost";
import { createGameStore, Writeable, type WriteableLayout } from "inkpost/store";
import { useState, type ReactNode } from "react";
import { expect } from "storybook/test";

interface DeskProps extends WriteableScreenProps {
  layout?: WriteableLayout;
  text?: string;
  startsOpen: boolean;
}

function Desk({ layout, text, startsOpen, ...props }: DeskProps): ReactNode {
  const [{ store, doer, begin }] = useState(() => {
    const store = createGameStore();
    const doer = store.spawn("player");
    const entity = store.spawn("sign", {
      writeable: { text: text ?? null, ...(layout && { layout }) },
    });
    const begin = () => store.dispatch(Writeable.BeginWriting({ entity, doer }));
    if (startsOpen) begin();
    return { store, doer, begin };
  });
  return (
    <GameProvider store={store} player={doer}>
      <div style={{ position: "relative", height: props.modal ? undefined : 400 }}>
        <Button onClick={begin}>Write</Button>
        <WriteableScreen {...props} />
      </div>
    </GameProvider>
  );
}

const meta = {
  title: "Widgets/WriteableScreen",
  component: WriteableScreen,
  tags: ["autodocs"],
  args: { modal: true },
  // On the docs page, open screens would fight over the focus.
  render: (args, { parameters, viewMode }) => (
    <Desk {...args} {...parameters.sign} startsOpen={viewMode !== "docs"} />
  ),
} satisfies Meta<typeof WriteableScreen>;
export default meta;
type Story = StoryObj<typeof meta>;

export const Blank: Story = {};
export const SeveralLines: Story = {
  args: { fieldProps: { help: true } },
  parameters: {
    sign: {
      text: "Gone fishing.\nBack by dusk.",
      layout: { prompt: "Leave a note", allowNewline: true, acceptLabel: "Pin it" },
    },
  },
};
export const Refused: Story = {
  parameters: { sign: { text: "A text from before the limit", layout: { limit: 10 } } },
  async play({ canvas, userEvent }) {
    await userEvent.click(await canvas.findByRole("button", { name: "Accept" }));
    await expect(await canvas.findByRole("alert")).toBeVisible();
  },
};
export const NotModal: Story = { args: { modal: false } };
export const Dark: Story = { globals: { theme: "dark" } };
