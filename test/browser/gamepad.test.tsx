import { render } from "@testing-library/react";
import { Button, Console, GamepadControls, TextEdit, widgetsHaveInput } from "inkpost";
import { createObjectScope } from "inkpost/text";
import { describe, expect, it, vi } from "vitest";
import { page } from "vitest/browser";
import { NameAKitcoon } from "../../stories/game/name-a-kitcoon";
import { frames, plugInPad } from "./fake-pad";
import { emoji, keys } from "./support";

const keyboard = page.getByRole("group", { name: "On-screen keyboard" });
const focused = () => document.activeElement.textContent || document.activeElement.tagName;

function mount(content, props = {}) {
  render([<GamepadControls key="pad" {...props} />, <div key="game">{content}</div>]);
  return plugInPad();
}

async function mountField(props) {
  const pad = mount(<TextEdit label="Field" {...props} />);
  await pad.press("Down");
  return { pad, input: page.getByLabelText("Field").element() };
}

describe("the writing screen", () => {
  function mountScene() {
    // Small enough for the three buttons to share a line in any fallback font.
    render(
      <div style={{ "--ink-font-size": "13px" }}>
        <NameAKitcoon />
      </div>,
    );
    return plugInPad();
  }

  it("names a kitcoon from start to end with a pad alone", async () => {
    const pad = mountScene();
    await pad.press("Down", "A");
    await pad.tap("Shift", "Z", "o", "x");
    await pad.press("X");
    await pad.tap("Accents àá", "ë", "Done");
    await expect.element(page.getByText("Zoë")).toBeVisible();
    expect(widgetsHaveInput()).toBe(false);
  });

  it("keeps the focus inside, and its buttons work", async () => {
    const pad = mountScene();
    await pad.press("Down", "A", "B", "Up", "Down", "Down");
    expect([focused(), widgetsHaveInput()]).toEqual(["Random", true]);
    await pad.press("A", "Left", "Left", "A");
    expect(focused()).toContain("Use name tag");
    await pad.press("A", "B", "B");
    expect(page.getByRole("dialog").query()).toBeNull();
    await pad.press("A", "B", "Down", "A", "Right", "A");
    await expect.element(page.getByText("The tag is used up.")).toBeVisible();
  });
});

describe("a field", () => {
  it("opens the keyboard once for a held A, on its first letter, and types nothing", async () => {
    const { pad, input } = await mountField({ help: true });
    await expect.element(input).toHaveAccessibleDescription("A Edit");
    pad.set("A", true);
    await frames(40);
    expect([
      keyboard.elements().length,
      input.value,
      document.querySelector("[aria-current]").textContent,
    ]).toEqual([1, "", "q"]);
  });

  it("is edited at its caret, and keeps the focus", async () => {
    const { pad, input } = await mountField({ defaultValue: "ABC123" });
    input.setSelectionRange(3, 3);
    await pad.press("A");
    await pad.tap("x", "y", "Caret left");
    expect([input.value, input.selectionStart, document.activeElement]).toEqual([
      "ABCxy123",
      4,
      input,
    ]);
    await pad.press("RB", "Y");
    await page.getByRole("button", { name: "w", exact: true }).click();
    expect([input.value, document.activeElement]).toEqual(["ABCxy w123", input]);
  });

  it("has its predictions above the keys", async () => {
    const { pad, input } = await mountField({ defaultValue: ":s", dictionaries: [emoji] });
    input.setSelectionRange(2, 2);
    await pad.press("A");
    await pad.tap("m");
    await pad.press("Up", "Up", "Up", "A");
    expect(input.value).toBe(":smirk:");
  });

  it("loses no text when the pad is pulled out, and polling stops", async () => {
    const { pad, input } = await mountField({});
    await pad.press("A", "A");
    pad.unplug();
    await frames(3);
    pad.getGamepads.mockClear();
    await keys("ed");
    await frames(3);
    expect([input.value, keyboard.query(), pad.getGamepads.mock.calls]).toEqual(["qed", null, []]);
  });
});

it("a console is completed, run and recalled by pad", async () => {
  const onRun = vi.fn();
  const pad = mount(<Console onRun={onRun} scope={createObjectScope({ quit: 1 })} />);
  await pad.press("Down", "A", "A");
  await pad.tap("Complete", "Done");
  await pad.press("A");
  await pad.tap("Older line");
  await pad.press("Start");
  expect(onRun.mock.calls).toEqual([["quit"], ["quit"]]);
});

describe("moving the focus", () => {
  const at = (name, left, top, props = {}) => (
    <Button key={name} style={{ position: "absolute", left, top }} {...props}>
      {name}
    </Button>
  );
  const grid = [
    at("a", 0, 0),
    at("far", 300, 300),
    at("off", 100, 0, { disabled: true }),
    at("b", 200, 0),
    at("c", 0, 100),
  ];

  it("goes by position, with the stick beyond its dead zone too", async () => {
    const pad = mount(grid);
    const trail = [];
    for (const axes of [
      [0.3, 0.3],
      [0.9, 0],
      [0, 0],
      [0.9, 0.2],
      [0, 0],
      [-1, 0],
      [0.1, 0.8],
    ]) {
      pad.state.axes = axes;
      await frames(2);
      trail.push(document.activeElement === document.body ? "" : focused());
    }
    expect(trail).toEqual(["", "a", "a", "b", "b", "a", "c"]);
  });

  it("is left to the game on request, with repeats and remapped buttons", async () => {
    const onUnhandled = vi.fn();
    const pad = mount(grid, {
      navigate: false,
      onUnhandled,
      buttons: { accept: [1] },
      repeatDelayMs: 50,
    });
    await pad.press("B", "A");
    pad.set("Down", true);
    await expect.poll(() => onUnhandled.mock.calls.length).toBeGreaterThan(2);
    expect(
      onUnhandled.mock.calls.slice(0, 3).map(([{ control, repeat }]) => [control, repeat]),
    ).toEqual([
      ["accept", false],
      ["down", false],
      ["down", true],
    ]);
    expect(document.activeElement).toBe(document.body);
  });
});
