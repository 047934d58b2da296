import { act, render, screen } from "@testing-library/react";
import { ButtonPrompt, GamepadControls, ItemGrid, TextEdit, WidgetProvider } from "inkpost";
import { afterEach, beforeEach, expect, it, vi } from "vitest";

let pads = [];
beforeEach(() => {
  vi.useFakeTimers();
  vi.spyOn(document, "hasFocus").mockReturnValue(true);
  navigator.getGamepads = () => pads;
});
afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
  delete navigator.getGamepads;
});

function plugIn(...ids) {
  pads = ids.map((id, index) => ({
    mapping: "standard",
    axes: [],
    buttons: Array.from({ length: 17 }, () => ({ pressed: false })),
    ...(typeof id === "string" ? { id, index } : id),
  }));
  act(() => void window.dispatchEvent(new Event("gamepadconnected")));
}

function press(button, ...which) {
  for (const pressed of [true, false]) {
    for (const pad of which) pads[pad].buttons[button].pressed = pressed;
    act(() => void vi.advanceTimersByTime(40));
  }
}

const prompts = ["accept", "cancel", "erase", "next", "menu"].map((control) => (
  <ButtonPrompt key={control} control={control} device="gamepad" />
));
const hud = (props?, widgets = prompts) => (
  <>
    <GamepadControls {...props} />
    {widgets}
  </>
);
const shown = () => [...document.querySelectorAll("kbd")].map((each) => each.textContent).join(" ");

const [XBOX, SONY, NINTENDO] = ["A B X RB Start", "✕ ○ □ R1 Options", "B A Y R +"];

it.each([
  ["Xbox 360 Controller (XInput STANDARD GAMEPAD)", XBOX],
  ["Xbox Wireless Controller Extended Gamepad", XBOX],
  ["xinput", XBOX],
  ["Wireless Controller (STANDARD GAMEPAD Vendor: 2dc8 Product: 6001)", XBOX],
  ["Some Pad (STANDARD GAMEPAD Vendor: 0079 Product: 054c)", XBOX],
  ["Wireless Controller (STANDARD GAMEPAD Vendor: 054c Product: 09cc)", SONY],
  ["054c-0ce6-Sony Interactive Entertainment Wireless Controller", SONY],
  ["54c-5c4-Wireless Controller", SONY],
  ["DualSense Wireless Controller Extended Gamepad", SONY],
  ["Wireless Controller Extended Gamepad", SONY],
  ["Joy-Con L+R (STANDARD GAMEPAD Vendor: 057e Product: 200e)", NINTENDO],
  ["057e-2009-Pro Controller", NINTENDO],
  ["Pro Controller Extended Gamepad", NINTENDO],
])("%s has its own labels", (id, labels) => {
  plugIn(id);
  render(hud());
  expect(shown()).toBe(labels);
});

it("the labels are those of the pad last pressed, and of the other when it is unplugged", () => {
  plugIn("xinput", "DualSense");
  render(hud());
  press(12, 1);
  expect(shown()).toBe(SONY);
  press(12, 0);
  expect(shown()).toBe(XBOX);
  pads[0] = null;
  press(12);
  expect(shown()).toBe(SONY);
});

it("the labels follow the mapping and the game's choice of family, and go with the controls", () => {
  plugIn("xinput");
  const buttons = { accept: [1], cancel: [0], next: [7, 5], menu: [] };
  const { rerender } = render(hud({ buttons }));
  expect(shown()).toBe("B A X RT");
  rerender(hud({ buttons: { accept: [2] }, family: "playstation" }));
  expect(shown()).toBe("□ ○ R1 Options");
  rerender(prompts);
  expect(shown()).toBe(XBOX);
});

it("a pad without the standard mapping shows the numbers of the buttons that work", () => {
  plugIn({ id: "054c-0268-PLAYSTATION(R)3", mapping: "" });
  render(hud({ buttons: { accept: [14], cancel: [13] } }));
  expect(shown()).toBe("15 14");
});

it("a field's help, its keyboard and a slot's tooltip tell the truth too", () => {
  plugIn("DualSense");
  const items = [{ id: 1, name: "twigs", count: 2 }];
  render(
    hud({ buttons: { accept: [1], cancel: [0], space: [] } }, [
      <ItemGrid key="grid" items={items} onMove={() => {}} />,
      <TextEdit key="field" label="Name" help />,
    ]),
  );
  press(12, 0);
  act(() => screen.getByRole("gridcell").focus());
  expect(screen.getByRole("tooltip")).toHaveTextContent("○ Pick up □ Split");
  act(() => screen.getByRole("textbox").focus());
  press(1, 0);
  expect(document.querySelector(".ink-keyboard .ink-help")).toHaveTextContent(
    /^□ Backspace L1 ← R1 → Options Done ✕ Back$/,
  );
});

it("a game's glyph takes a label's place, and keeps it as its name", () => {
  plugIn("DualSense");
  const glyphs = ({ family, button }) => button === 0 && <img src={`/${family}.svg`} alt="" />;
  const button = ({ label }) => ({ "✕": "Kreuz" })[label] ?? label;
  render(<WidgetProvider strings={{ button }}>{hud({ glyphs })}</WidgetProvider>);
  expect(screen.getByRole("img", { name: "Kreuz" }).firstChild).toHaveAttribute(
    "src",
    "/playstation.svg",
  );
  expect(shown()).toBe(" ○ □ R1 Options");
});

it("an unknown family is named", () => {
  vi.spyOn(console, "error").mockImplementation(() => {});
  expect(() => render(hud({ family: "sega" }))).toThrow(/not "sega"/);
});
