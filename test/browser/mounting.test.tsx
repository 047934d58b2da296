import { act, within } from "@testing-library/react";
import {
  Button,
  Console,
  GamepadControls,
  GameProvider,
  TextEdit,
  ThreeSlice,
  WriteableScreen,
} from "inkpost";
import { Writeable } from "inkpost/store";
import { beforeEach, describe, expect, it } from "vitest";
import { createScene } from "../support/scene";
import { plugInPad } from "./fake-pad";
import { mountIn, PLACES, unstylePage } from "./places";
import { emoji, keys } from "./support";

describe.each(Object.keys(PLACES))("widgets in %s", (name) => {
  let place, view;
  beforeEach(() => {
    unstylePage();
    place = PLACES[name]();
    view = place.ownerDocument.defaultView;
  });
  const find = (role, name) => within(place).queryByRole(role, { name });
  const focused = () => place.getRootNode().activeElement;
  const soon = (read) => expect.poll(read, { timeout: 3000 });

  /** The test's keyboard reaches only its own tab, so a second window is edited by command. */
  async function type(text) {
    if (name !== "a second window") return keys(text);
    for (const key of text.match(/\{\w+\}|./g)) {
      await act(async () => {
        if (key.length === 1) return void view.document.execCommand("insertText", false, key);
        const init = { key: key.slice(1, -1), bubbles: true, cancelable: true };
        focused().dispatchEvent(new view.KeyboardEvent("keydown", init));
      });
    }
  }

  it("wear the skin, in whole tiles", async () => {
    mountIn(place, <ThreeSlice />);
    const middle = place.querySelector(".ink-slice-middle");
    expect(view.getComputedStyle(middle).backgroundImage).toContain("data:image/svg");
    expect(middle.offsetHeight).toBeGreaterThan(10);
    await soon(() => middle.style.getPropertyValue("--ink-tile")).toMatch(/%$/);
  });

  it("take typing, and suggest above a field at the bottom", async () => {
    mountIn(
      place,
      <div style={{ position: "fixed", bottom: 0 }}>
        <TextEdit label="Chat" dictionaries={[emoji]} />
      </div>,
    );
    const input = place.querySelector("input");
    act(() => input.focus());
    await type("hi :sm");
    await soon(
      () => find("listbox")?.dataset.side ?? place.querySelector("[data-side]")?.dataset.side,
    ).toBe("top");
    const list = find("listbox").getBoundingClientRect();
    expect(list.top).toBeGreaterThanOrEqual(0);
    expect(list.bottom).toBeLessThanOrEqual(input.getBoundingClientRect().top + 1);
    await type("{Tab}");
    expect(input.value).toMatch(/^hi :smi(le|rk):/);
  });

  it("suggest, run and recall a line in the console", async () => {
    const suggestions = { prefixes: ["give"], delimiters: ["'"], words: ["spear"] };
    mountIn(place, <Console suggestions={suggestions} onRun={() => "ok\n".repeat(40)} />);
    const input = place.querySelector("input");
    act(() => input.focus());
    await type("give'sp");
    await soon(() => find("option")?.textContent).toBe("spear");
    await type("{Tab}{Enter}");
    const log = find("log");
    await soon(() => log.children.length).toBe(2);
    expect([log.firstChild.textContent, input.value]).toEqual(["give'spear'", ""]);
    await soon(() => log.scrollTop).toBeGreaterThan(0);
    expect(log.scrollHeight - log.clientHeight - log.scrollTop).toBeLessThan(2);
    await type("{ArrowUp}");
    expect([input.value, focused()]).toEqual(["give'spear'", input]);
  });

  it("let a pad move the focus, and type on the on-screen keyboard", async () => {
    mountIn(
      place,
      <>
        <GamepadControls />
        <Button>Start</Button>
        <TextEdit label="Name" />
      </>,
    );
    const input = place.querySelector("input");
    act(() => find("button", "Start").focus());
    const pad = plugInPad();
    await pad.press("Down");
    await soon(focused).toBe(input);
    await pad.press("A");
    await soon(() => find("group", "On-screen keyboard")).not.toBeNull();
    const keyboard = find("group", "On-screen keyboard").getBoundingClientRect();
    expect(keyboard.bottom).toBeLessThanOrEqual(view.innerHeight);
    await pad.press("A", "Right", "A");
    expect(input.value).toBe("qw");
    await pad.press("B", "Up");
    await soon(focused).toBe(find("button", "Start"));
  });

  // A browser gives the focus back by itself, but only after a modal dialog.
  it.each([true, false])("write on a sign, and give the focus back (modal: %s)", async (modal) => {
    const { store, willow, sign } = createScene();
    mountIn(
      place,
      <GameProvider store={store} player={willow}>
        <Button>Write</Button>
        <WriteableScreen modal={modal} />
      </GameProvider>,
    );
    const opener = find("button", "Write");
    act(() => opener.focus());
    act(() => void store.dispatch(Writeable.BeginWriting({ entity: sign, doer: willow })));
    await soon(focused).toBe(find("textbox"));
    await type("Camp{Enter}");
    await soon(() => store.get(sign, Writeable).text).toBe("Camp");
    await soon(focused).toBe(opener);
  });
});
