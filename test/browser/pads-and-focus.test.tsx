import { render } from "@testing-library/react";
import { Button, GamepadControls, TextEdit, useControls } from "inkpost";
import { useRef, useState } from "react";
import { createPortal } from "react-dom";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { page } from "vitest/browser";
import { NameAKitcoon } from "../../stories/game/name-a-kitcoon";
import { frames, plugInPad } from "./fake-pad";

const focused = (root = document) => root.activeElement?.textContent;
const column = { display: "grid", justifyItems: "start" };

function mount(content, props = {}) {
  render([
    <GamepadControls key="pad" {...props} />,
    <div key="game" style={column}>
      {content}
    </div>,
  ]);
  return plugInPad();
}

function attach(tag) {
  const element = document.body.appendChild(document.createElement(tag));
  onTestFinished(() => element.remove());
  return element;
}

describe("odd devices", () => {
  function listen(props = {}) {
    const heard = [];
    const onUnhandled = ({ control, repeat }) => repeat || heard.push(control);
    const pad = mount(null, { navigate: false, onUnhandled, ...props });
    function add(more) {
      const other = { ...structuredClone(pad.state), ...more };
      pad.getGamepads.mockReturnValue([other, pad.state]);
      window.dispatchEvent(new Event("gamepadconnected"));
      return other;
    }
    return { pad, heard, add };
  }

  it("an unmapped device has only the buttons that the game maps", async () => {
    const { heard, add } = listen({ buttons: { menu: [3] } });
    const pedals = add({ mapping: "" });
    pedals.axes = [0, -1, -1];
    pedals.buttons[0].pressed = pedals.buttons[3].pressed = true;
    await frames(3);
    expect(heard).toEqual(["menu"]);
  });

  it("what is held at connection is no press, and masks nothing", async () => {
    const { pad, heard, add } = listen();
    const odd = add({ axes: [NaN, -1], buttons: [{ pressed: true }] });
    await pad.press("A");
    odd.axes[0] = 0.8;
    await frames(2);
    expect(heard).toEqual(["accept", "right"]);
  });

  it("two pads neither double nor mask each other", async () => {
    const { pad, heard, add } = listen();
    add({}).buttons[0].pressed = true;
    await pad.press("A", "A");
    expect(heard).toEqual(["accept", "accept"]);
  });

  it("a press begun in another window is not the game's", async () => {
    const { pad, heard } = listen();
    window.focus();
    const hasFocus = vi.spyOn(document, "hasFocus").mockReturnValue(false);
    pad.set("A", true);
    await frames(2);
    hasFocus.mockRestore();
    await pad.press("B");
    expect(heard).toEqual(["cancel"]);
  });
});

it.each([
  ["removed", null],
  ["disabled", { disabled: true }],
  ["hidden", { style: { display: "none" } }],
  ["made inert", { inert: true }],
])("goes on beside a button that is %s", async (_, props) => {
  function List() {
    const [gone, setGone] = useState([]);
    return [..."12345678"].map((name) =>
      gone.includes(name) && !props ? null : (
        <Button
          key={name}
          onClick={() => setGone([...gone, name])}
          {...(gone.includes(name) && props)}
        >
          {name}
        </Button>
      ),
    );
  }
  const pad = mount(<List />);
  page.getByRole("button", { name: "6" }).element().focus();
  await pad.press("A", "Down");
  expect(focused()).toBe("7");
  await pad.press("A", "Up");
  expect(focused()).toBe("5");
});

describe("native controls", () => {
  it.each([
    ["range", "5", "6"],
    ["range", "5", "6", "any"],
    ["number", "5", "6"],
    ["date", "2020-02-28", "2020-02-29"],
    ["time", "10:59", "11:00"],
  ])("steps a %s from %s, and leaves it", async (type, value, expected, step?) => {
    const heard = [];
    const pad = mount(
      <div>
        <input
          type={type}
          step={step}
          value={value}
          onChange={(event) => heard.push(event.target.value)}
        />
        <button>out</button>
      </div>,
    );
    await pad.press("Down", "Right", "Down");
    expect([heard, focused()]).toEqual([[expected], "out"]);
  });

  it("goes round a select's open options", async () => {
    const heard = [];
    const pad = mount(
      <select onChange={(event) => heard.push(event.target.value)}>
        <option>a</option>
        <option disabled>b</option>
        <option>c</option>
      </select>,
    );
    await pad.press("Down", "Right", "Right", "A");
    expect(heard).toEqual(["c", "a"]);
  });

  it("scrolls a region to its end", async () => {
    const pad = mount(
      <>
        <div style={{ height: 100, overflow: "auto" }}>
          <div style={{ height: 130 }}>lore</div>
        </div>
        <button>out</button>
      </>,
    );
    await pad.press("Down", "Down");
    expect([focused(), document.activeElement.scrollTop]).toEqual(["lore", 30]);
    await pad.press("Down");
    expect(focused()).toBe("out");
  });
});

describe("another root", () => {
  it.each(["shadow root", "frame"])(
    "a pad walks into a %s, writes there and comes back",
    async (kind) => {
      const inside =
        kind === "frame"
          ? attach("iframe").contentDocument.body
          : attach("div").attachShadow({ mode: "open" });
      const pad = mount(
        <>
          <Button autoFocus>out</Button>
          {createPortal(<TextEdit label="Name" />, inside)}
        </>,
      );
      await pad.press("RB", "A", "A");
      expect(inside.querySelector("input").value).toBe("q");
      await pad.press("B", "Down");
      expect(focused()).toBe("out");
    },
  );

  it("a second window that has the focus gets the presses", async () => {
    const second = window.open("", "", "width=300,height=200");
    onTestFinished(() => second.close());
    const hasFocus = vi.spyOn(document, "hasFocus").mockReturnValue(false);
    onTestFinished(() => hasFocus.mockRestore());
    const onClick = vi.fn();
    const pad = mount(createPortal(<Button onClick={onClick}>Go</Button>, second.document.body));
    await pad.press("Down", "A");
    expect(onClick).toHaveBeenCalledOnce();
  });

  it("the writing dialog gives the focus back in a shadow root", async () => {
    const shadow = attach("div").attachShadow({ mode: "open" });
    render(createPortal(<NameAKitcoon />, shadow));
    const pad = plugInPad();
    await pad.press("Down", "A");
    expect(shadow.querySelector("dialog").open).toBe(true);
    await pad.press("B", "B");
    expect(focused(shadow)).toContain("Use name tag");
  });
});

it("frees a locked pointer when the writing dialog opens", async () => {
  const canvas = attach("div")
    .attachShadow({ mode: "open" })
    .appendChild(document.createElement("canvas"));
  render(
    <>
      <NameAKitcoon />
      <button onClick={() => canvas.requestPointerLock()}>Play</button>
    </>,
  );
  await page.getByRole("button", { name: "Play" }).click();
  await expect.poll(() => document.pointerLockElement).not.toBeNull();
  page
    .getByRole("button", { name: /Use name tag/ })
    .element()
    .click();
  await expect.poll(() => document.pointerLockElement).toBeNull();
  await page.getByRole("button", { name: "Cancel" }).click();
  await expect.element(page.getByRole("dialog")).not.toBeInTheDocument();
});

it("takes WebKit's Shift+Tab for previous", () => {
  const heard = [];
  function Screen() {
    const root = useRef(null);
    useControls(root, ({ control }) => void heard.push(control));
    return (
      <div ref={root}>
        <TextEdit label="Name" passControls={["previous"]} />
      </div>
    );
  }
  render(<Screen />);
  const init = { key: "Unidentified", code: "Tab", shiftKey: true, bubbles: true };
  page.getByLabelText("Name").element().dispatchEvent(new KeyboardEvent("keydown", init));
  expect(heard).toEqual(["previous"]);
});
