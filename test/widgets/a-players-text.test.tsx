import { act, render, screen } from "@testing-library/react";
import userEvent from "@testing-library/user-event";
import { bindName, Console, GameProvider, TextEdit, WriteableScreen } from "inkpost";
import { Named } from "inkpost/store";
import { createRef } from "react";
import { describe, expect, it } from "vitest";
import { createScene } from "../support/scene";

describe("the writing screen", () => {
  async function submit(text) {
    const { store, willow, kit, applyTag } = createScene();
    applyTag();
    render(
      <GameProvider store={store} player={willow}>
        <WriteableScreen />
      </GameProvider>,
    );
    await userEvent.paste(text);
    await userEvent.keyboard("{Enter}");
    return store.get(kit, Named).name;
  }

  it.each(["\u200b", " \u2060\u200d ", "\u3164", "\u2800", "\u202e\u00ad"])(
    "does not submit a text that shows nothing (%#)",
    async (text) => {
      expect(await submit(text)).toBeNull();
      expect(screen.getByRole("textbox")).toHaveValue(text);
      expect(screen.getByRole("button", { name: "Accept" })).toHaveAttribute(
        "aria-disabled",
        "true",
      );
      expect(screen.queryByRole("alert")).toBeNull();
    },
  );

  it.each(["👩\u200d🌾", "می\u200cرود", "שלום!\u200f"])(
    "keeps the joiners and marks in %s",
    async (text) => expect(await submit(text)).toBe(text),
  );
});

describe("a name that turns the direction is isolated", () => {
  const name = "Wes\u202eley";
  const isolatedIn = (element) =>
    [...element.querySelectorAll("bdi")].map((bdi) => bdi.textContent);

  it.each([
    ["a dropdown", {}, (word) => `@${word} (away)`, name],
    ["a label that rewrites it", {}, (word) => word.toUpperCase(), name.toUpperCase()],
    ["the on-screen keyboard", { keyboard: "always" }, (word) => word, name],
  ])("in %s", async (_, props, display, isolated) => {
    render(<TextEdit dictionaries={[{ delimiter: "@", words: [name], display }]} {...props} />);
    await userEvent.type(screen.getByRole("combobox"), "@we");
    expect(screen.getByRole("option")).toHaveTextContent(display(name));
    expect(isolatedIn(screen.getByRole("option"))).toEqual([isolated]);
  });

  it("in a console's log, and from the next word of its debug view", () => {
    const handle = createRef();
    render(
      <Console debug onRun={() => {}} handle={handle} suggestions={{ words: [name, "Wendy"] }} />,
    );
    act(() => handle.current.print(name));
    expect(screen.getByRole("log").firstChild).toHaveAttribute("dir", "auto");
    expect(isolatedIn(screen.getByText("data.words").nextSibling)).toEqual([name, "Wendy"]);
  });

  it("in a bound field, unless that is given a direction", () => {
    const { store, kit } = createScene();
    store.dispatch(Named.SetName({ entity: kit, name }));
    render(
      <GameProvider store={store}>
        <TextEdit bind={bindName(kit)} />
        <TextEdit bind={bindName(kit)} dir="rtl" />
      </GameProvider>,
    );
    expect(screen.getAllByRole("textbox").map(({ dir }) => dir)).toEqual(["auto", "rtl"]);
  });
});
