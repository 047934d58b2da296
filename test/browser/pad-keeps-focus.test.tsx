import { act, render } from "@testing-library/react";
import {
  Button,
  CYRILLIC,
  GamepadControls,
  GameProvider,
  NUMBER_PAD,
  TextEdit,
  useWorld,
  WidgetProvider,
  WriteableScreen,
} from "inkpost";
import { Writeable } from "inkpost/store";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { page } from "vitest/browser";
import { createScene } from "../support/scene";
import { frames, plugInPad } from "./fake-pad";

const focused = () => document.activeElement.textContent;

function mount(content, props = {}) {
  render(
    <div style={{ display: "grid", justifyItems: "start" }}>
      <GamepadControls {...props} />
      {content}
    </div>,
  );
  return plugInPad();
}

it("goes on beside the gap after a dialog whose opener is gone", async () => {
  const { store, willow, sign } = createScene();
  function Menu() {
    const isWritten = useWorld((world) => !!world.get(sign, Writeable).text);
    const write = () => store.dispatch(Writeable.BeginWriting({ entity: sign, doer: willow }));
    return ["First", "Above", !isWritten && "Write", "Below"].map(
      (name) =>
        name && (
          <Button key={name} onClick={write}>
            {name}
          </Button>
        ),
    );
  }
  const pad = mount(
    <GameProvider store={store} player={willow}>
      <Menu />
      <WriteableScreen />
    </GameProvider>,
  );
  await pad.press("Down", "Down", "Down", "A", "A", "Start");
  expect([store.get(sign, Writeable).text, page.getByRole("dialog").query()]).toEqual(["q", null]);
  await pad.press("Down");
  expect(focused()).toBe("Below");
});

describe("the on-screen keyboard", () => {
  const lit = () => [...document.querySelectorAll(".ink-key[aria-current]")];
  function mountField(keyboardLayouts?) {
    const pad = mount(
      <WidgetProvider keyboardLayouts={keyboardLayouts}>
        <Button>First</Button>
        <TextEdit label="Name" />
        <Button>Below</Button>
      </WidgetProvider>,
    );
    return { pad, input: page.getByLabelText("Name").element() };
  }

  it.each([
    ["cancel", (pad) => pad.press("B")],
    ["menu", (pad) => pad.press("Start")],
    ["its own key", (pad) => pad.tap("Done")],
  ])("leaves the focus in its field when closed by %s", async (_, close) => {
    const { pad, input } = mountField();
    await pad.press("Down", "Down", "A");
    expect(lit()).toHaveLength(1);
    await close(pad);
    expect([lit(), document.activeElement]).toEqual([[], input]);
    await pad.press("Down");
    expect(focused()).toBe("Below");
  });

  it.each([
    ["shift", "Shift", "Й"],
    ["symbols", "Symbols", "1"],
    ["accents", "Accents єі", "є"],
    ["another layout", "Next layout", "1"],
  ])("keeps the lit key and the focus on a change to %s", async (_, name, firstFace) => {
    const { pad, input } = mountField([CYRILLIC, NUMBER_PAD]);
    await pad.press("Down", "Down", "A");
    await pad.tap(name);
    expect(document.querySelector(".ink-key").textContent).toBe(firstFace);
    expect([lit().map((key) => key.ariaLabel), document.activeElement]).toEqual([
      [expect.stringContaining(name)],
      input,
    ]);
  });
});

describe("a native control", () => {
  it.each(["checkbox", "radio"])("a %s is checked, and onChange hears it", async (type) => {
    const heard = [];
    const onChange = ({ target }) => heard.push([target.value, target.checked]);
    const pad = mount(
      ["a", "b"].map((value) => (
        <input key={value} type={type} name="pick" value={value} onChange={onChange} />
      )),
    );
    await pad.press("Down", "A", "Down", "A", "A");
    const again = type === "checkbox" ? [["b", false]] : [];
    expect(heard).toEqual([["a", true], ["b", true], ...again]);
  });

  it("a summary opens, and only then is the link inside reached and followed", async () => {
    const onClick = vi.fn((event) => event.preventDefault());
    const pad = mount(
      <>
        <details>
          <summary>More</summary>
          <a href="#lore" onClick={onClick}>
            Lore
          </a>
        </details>
        <button>Out</button>
      </>,
    );
    await pad.press("Down", "Down");
    expect(focused()).toBe("Out");
    await pad.press("Up", "A", "Down", "A");
    expect([focused(), onClick.mock.calls.length]).toEqual(["Lore", 1]);
  });

  it.each([
    [{ type: "date" }, "2024-03-14"],
    [{ type: "time" }, "23:45"],
    [{ type: "datetime-local" }, "2024-03-14T23:45"],
    [{ type: "month" }, "2024-03"],
    [{ type: "week" }, "2024-W11"],
    [{ type: "date", min: "2030-01-01" }, "2030-01-01"],
    [{ type: "date", max: "2000-01-01" }, "2000-01-01"],
  ])("an empty %j starts at %s", async (props, expected) => {
    vi.setSystemTime(new Date(2024, 2, 14, 23, 45, 30));
    onTestFinished(() => void vi.useRealTimers());
    const heard = [];
    const pad = mount(<input {...props} onChange={({ target }) => heard.push(target.value)} />);
    await pad.press("Down", "Right");
    expect(heard).toEqual([expected]);
  });
});

describe("a pad that goes away", () => {
  it.each([
    ["is unplugged", (pad) => pad.unplug()],
    [
      "may not be read",
      (pad) =>
        pad.getGamepads.mockImplementation(() => {
          throw new DOMException("Denied by a permissions policy.", "SecurityError");
        }),
    ],
  ])("stops repeating when it %s mid-press, and works again later", async (_, lose) => {
    const heard = [];
    const onUnhandled = ({ control }) => heard.push(control);
    const pad = mount(null, { onUnhandled, repeatDelayMs: 0, repeatIntervalMs: 0 });
    pad.set("Down", true);
    await expect.poll(() => heard.length).toBeGreaterThan(1);
    lose(pad);
    heard.length = 0;
    await frames(3);
    pad.getGamepads.mockReturnValue([null, pad.state]);
    act(() => void window.dispatchEvent(new Event("gamepadconnected")));
    await frames(3);
    expect(heard).toEqual([]);
    pad.set("Down", false);
    await pad.press("A");
    expect(heard).toEqual(["accept"]);
  });

  it("is no error in a page that may never read pads", async () => {
    const getGamepads = vi.spyOn(navigator, "getGamepads").mockImplementation(() => {
      throw new DOMException("Denied by a permissions policy.", "SecurityError");
    });
    onTestFinished(() => getGamepads.mockRestore());
    render(<GamepadControls />);
    expect(getGamepads).toHaveBeenCalled();
    getGamepads.mockClear();
    await frames(3);
    expect(getGamepads).not.toHaveBeenCalled();
  });
});
