import type { Meta, StoryObj } from "@storybook/react-vite";
import { Console } from "inkpost";
import { createObjectScope } from "inkpost/text";
import { expect } from "storybook/test";
import { LuaConsole } from "./lua-console.js";

const meta = {
  title: "Widgets/Console",
  component: Console,
  tags: ["autodocs"],
  args: { onRun: (line) => `Ran ${line}`, debug: false, style: { maxWidth: 560 } },
} satisfies Meta<typeof Console>;
export default meta;
type Story = StoryObj<typeof meta>;

/** Words are suggested inside a quote that follows `give`, and for a word that starts with `item_`. */
export const Suggesting: Story = {
  args: {
    suggestions: {
      prefixes: ["give", "item_"],
      delimiters: ["'"],
      words: ["spear", "spade", "item_apple", "item_rope"],
    },
  },
  async play({ canvas, userEvent }) {
    await userEvent.type(canvas.getByRole("combobox"), "give'sp");
    await expect(canvas.getAllByRole("option")).toHaveLength(2);
  },
};

/** Type `Math.ro` and press Tab. Up recalls the lines that the game passed in. */
export const JavaScriptScope: Story = {
  args: { scope: createObjectScope({ Math, JSON }), history: ["Math.PI"], debug: true },
};

/** Real Lua, on wasmoon. */
export const Lua: Story = { render: () => <LuaConsole /> };
