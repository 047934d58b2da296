import { onTestFinished, vi } from "vitest";
import { page } from "vitest/browser";
import { nextFrame } from "./support";

const BUTTONS = {
  A: 0,
  B: 1,
  X: 2,
  Y: 3,
  LB: 4,
  RB: 5,
  Start: 9,
  Up: 12,
  Down: 13,
  Left: 14,
  Right: 15,
};

export async function frames(count) {
  for (let n = 0; n < count; n++) await nextFrame();
}

/** A pad, with only `navigator.getGamepads` and the connection event faked. */
export function plugInPad() {
  const state = {
    connected: true,
    mapping: "standard",
    axes: [0, 0, 0, 0],
    buttons: Array.from({ length: 17 }, () => ({ pressed: false })),
  };
  const getGamepads = vi.spyOn(navigator, "getGamepads").mockReturnValue([null, state]);
  onTestFinished(() => getGamepads.mockRestore());
  window.dispatchEvent(new Event("gamepadconnected"));

  const set = (name, pressed) => (state.buttons[BUTTONS[name]].pressed = pressed);
  async function press(...names) {
    for (const name of names) {
      for (const pressed of [true, false]) {
        set(name, pressed);
        await frames(2);
      }
    }
  }

  /** Walks the on-screen keyboard's selection to each key, as a player would, and presses it. */
  async function tap(...names) {
    for (const name of names) {
      const key = page
        .getByRole("group", { name: "On-screen keyboard" })
        .getByRole("button", { name, exact: true })
        .element();
      for (let steps = 0; !key.ariaCurrent; steps++) {
        if (steps > 30) throw new Error(`The pad cannot reach ${name}.`);
        const [from, to] = [document.querySelector(".ink-key[aria-current]"), key].map((each) =>
          each.getBoundingClientRect(),
        );
        await press(
          to.y > from.y ? "Down" : to.y < from.y ? "Up" : to.x > from.x ? "Right" : "Left",
        );
      }
      await press("A");
    }
  }

  return {
    state,
    set,
    press,
    tap,
    getGamepads,
    unplug: () => getGamepads.mockReturnValue([null, null]),
  };
}
