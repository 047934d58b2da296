import { fireEvent, render } from "@testing-library/react";
import { GameProvider, InteractionPrompt, InventoryBar, WorldLayer } from "inkpost";
import { createGameStore } from "inkpost/store";
import { createTextCompleter } from "inkpost/text";
import { beforeEach, describe, expect, it, vi } from "vitest";
import { page } from "vitest/browser";
import { ime, keys, mountField, options } from "./support";

/** As IBus commits: the composition ends empty, and its result is then inserted. */
async function commitApart(text) {
  await ime.compose("");
  await ime.commit(text);
}

describe.each([
  ["in one step", ime.commit],
  ["in two steps", commitApart],
])("a composition over a selection that is committed %s", (_, commit) => {
  async function mountSelected(props) {
    const onChange = vi.fn();
    const { input } = await mountField({ defaultValue: "123", onChange, ...props });
    input.select();
    const state = () => [input.value, input.selectionStart, input.selectionEnd];
    return { input, onChange, state };
  }

  it.each([
    { validChars: /\d/ },
    { invalidChars: /\p{sc=Hang}/u },
    { format: "***-*", validChars: /\d/ },
    { limit: 0 },
  ])("leaves the selection if %o refuses it", async (rules) => {
    const { onChange, state } = await mountSelected(rules);
    for (const syllable of ["가", "나"]) {
      await ime.compose(syllable);
      await commit(syllable);
    }
    expect([state(), onChange.mock.calls]).toEqual([["123", 0, 3], []]);
  });

  it("leaves the selection if only its conversion is refused", async () => {
    const { onChange, state } = await mountSelected({ validChars: /\w/ });
    await ime.compose("ni");
    await commit("你");
    expect([state(), onChange.mock.lastCall]).toEqual([["123", 0, 3], ["123"]]);
  });

  it("replaces the selection if only its conversion is accepted", async () => {
    const { input } = await mountSelected({ validChars: /\d/ });
    await ime.compose("なな");
    await commit("7");
    expect(input.value).toBe("7");
  });
});

it("keeps the selection when a blur ends a refused composition", async () => {
  const { input } = await mountField({ defaultValue: "123", validChars: /\d/ });
  input.select();
  await ime.compose("가");
  input.blur();
  expect(input.value).toBe("123");
});

it("keeps the selection that WebKit deletes before a refused composition starts", async () => {
  const onChange = vi.fn();
  const { input } = await mountField({ defaultValue: "123", validChars: /\d/, onChange });
  input.select();
  // Chromium's constructor drops an input type that it does not know.
  const deletion = (type) =>
    Object.defineProperty(new InputEvent(type, { isComposing: true }), "inputType", {
      value: "deleteByComposition",
    });
  input.dispatchEvent(deletion("beforeinput"));
  HTMLInputElement.prototype.setRangeText.call(input, "");
  input.dispatchEvent(deletion("input"));
  await ime.compose("가");
  await commitApart("가");
  expect([input.value, onChange.mock.calls]).toEqual(["123", []]);
});

it("does not bring back what a cancelled composition replaced", async () => {
  const { input } = await mountField({ defaultValue: "123", validChars: /\w/ });
  input.select();
  await ime.compose("ni");
  await ime.compose("");
  await keys("!");
  expect(input.value).toBe("");
});

const words = ["小明", "小红", "김영희", "김철수", "이서연"];

describe.each([
  ["a predictor", "@", "", () => ({ dictionaries: [{ delimiter: "@", minChars: 0, words }] })],
  [
    "a completer",
    "to<",
    ">",
    () => ({ completer: createTextCompleter({ prefixes: ["to"], delimiters: ["<"], words }) }),
  ],
])("the list of %s", (_, opening, closing, getProps) => {
  let input;
  beforeEach(async () => {
    ({ input } = await mountField(getProps()));
    await keys(opening);
  });
  const option = (name) => page.getByRole("option", { name });

  it("gives Enter the name that half a syllable begins", async () => {
    await ime.compose("잇");
    await commitApart("잇");
    await keys("{Enter}");
    expect(input.value).toBe(`${opening}이서연${closing}`);
  });

  it("stays during pinyin, and closes if the letters are committed as they are", async () => {
    await ime.compose("xiao");
    expect(options()).toHaveLength(2);
    await ime.commit("xiao");
    expect(options()).toEqual([]);
  });

  it("takes a click during pinyin", async () => {
    await ime.compose("xiao");
    await option("小红").click();
    expect([input.value, options()]).toEqual([`${opening}小红${closing}`, []]);
  });

  it.each([
    ["commits", () => ime.commit("xiao")],
    ["drops", () => ime.compose("")],
  ])("takes a click for which the IME first %s its text", async (_, endComposition) => {
    await ime.compose("xiao");
    await option("小红").hover();
    const rows = options();
    await endComposition();
    expect(options()).toEqual(rows);
    await option("小红").click();
    expect(input.value).toBe(`${opening}小红${closing}`);
  });

  it("follows a commit by key, although the pointer rests on it", async () => {
    await ime.compose("xiao");
    await option("小红").hover();
    await ime.commit("xiao");
    await ime.key("Enter");
    expect(options()).toEqual([]);
  });
});

describe("a key with AltGr", () => {
  function show(hotkey) {
    const store = createGameStore();
    const player = store.spawn("player");
    store.spawn("lantern");
    render(
      <GameProvider store={store} player={player}>
        <InventoryBar />
        <WorldLayer project={() => ({ x: 200, y: 100 })}>
          <InteractionPrompt hotkey={hotkey} />
        </WorldLayer>
      </GameProvider>,
    );
  }
  const isTaken = (key, code, more = {}) =>
    !fireEvent.keyDown(document.body, { key, code, ...more });

  it.each([
    ["e", "²", "Digit2"],
    ["e", "€", "KeyE"],
    ["e", "e", "KeyE"],
    ["KeyE", "ę", "KeyE"],
  ])("is left to the game: the prompt has %s, and the key gives %s", (hotkey, key, code) => {
    show(hotkey);
    expect(isTaken(key, code, { modifierAltGraph: true })).toBe(false);
    expect(isTaken(key, code)).toBe(true);
  });

  it("is known by the AltGr key alone, as in WebKitGTK, until that is released", () => {
    show("e");
    const altGraph = { key: "AltGraph", code: "AltRight" };
    for (const release of [
      () => fireEvent.keyUp(document.body, altGraph),
      () => fireEvent.blur(window),
    ]) {
      fireEvent.keyDown(document.body, altGraph);
      expect(isTaken("²", "Digit2")).toBe(false);
      release();
      expect(isTaken("2", "Digit2")).toBe(true);
    }
  });

  it("works a prompt whose symbol it types", () => {
    show("@");
    expect(isTaken("@", "KeyQ", { modifierAltGraph: true, ctrlKey: true, altKey: true })).toBe(
      true,
    );
  });
});
