import type { Meta, StoryObj } from "@storybook/react-vite";
import { GameProvider, TextEdit } from "inkpost";
import { createGameStore } from "inkpost/store";
import { expect } from "storybook/test";
import { commands, emoji, mentions } from "../support/chat-words.js";

const store = createGameStore();
for (const name of ["Willow", "Wendy", "Zoë"]) store.spawn("player", { player: { name } });

const meta = {
  title: "Widgets/WordPredictor",
  component: TextEdit,
  tags: ["autodocs"],
  parameters: { controls: { include: ["acceptWith", "dictionaries", "limit"] } },
  decorators: [(Story) => <GameProvider store={store}>{Story()}</GameProvider>],
  args: {
    label: "Chat",
    prompt: "Try :s, / or @",
    dictionaries: [emoji, commands, mentions],
    acceptWith: "both",
    style: { maxWidth: 380 },
  },
} satisfies Meta<typeof TextEdit>;
export default meta;
type Story = StoryObj<typeof meta>;

const typing = (text: string, first: string): Story["play"] =>
  async function play({ canvas, userEvent }) {
    await userEvent.type(canvas.getByRole("combobox"), text);
    await expect(canvas.getByRole("option", { selected: true })).toHaveTextContent(first);
  };

export const Closed: Story = {};
export const Open: Story = { play: typing("Good night :s", "sun") };
/** The words follow a query of the store. Case and accents do not matter. */
export const PlayersPresent: Story = { play: typing("Hello @zoe", "@Zoë") };
export const PlainList: Story = {
  args: { dictionaries: [["apple", "apricot", "grape"]] },
  play: typing("an ap", "apple"),
};
export const InAScaledHud: Story = {
  args: {
    style: { width: 300, scale: 1.6, transformOrigin: "0 0", overflow: "hidden", padding: 6 },
  },
  play: typing("/", "/sit"),
};
export const Dark: Story = { ...Open, globals: { theme: "dark" } };
