import type { Control } from "./control.js";
import type { GamepadOptions } from "./gamepad.js";

const STANDARD_BUTTONS: Readonly<Record<Control, readonly number[]>> = {
  accept: [0],
  cancel: [1],
  erase: [2],
  space: [3],
  previous: [4],
  next: [5],
  menu: [9],
  up: [12],
  down: [13],
  left: [14],
  right: [15],
};
const CONTROLS = /* @__PURE__ */ Object.keys(STANDARD_BUTTONS) as Control[];
/** A stick that is held lets go a little further in, so that a tremble at the edge is one press. */
const RELEASE_SHARE = 0.7;
const STICK = [
  ["left", "right"],
  ["up", "down"],
] as const;

/** Says which controls one pad holds. With `isDeaf`, what is down now counts only once it was let go. */
export type PadReader = (
  pad: Gamepad,
  options: GamepadOptions & { isDeaf: boolean },
) => ReadonlySet<Control>;

export function createPadReader(): PadReader {
  const ignoredButtons = new Set<number>();
  const ignoredLeans = new Set<Control>();
  let leaning: Control | undefined;

  function readStick(axes: readonly number[], deadZone: number, isDeaf: boolean): void {
    let strongest: Control | undefined;
    let most = deadZone;
    for (const [axis, directions] of STICK.entries()) {
      for (const [side, control] of directions.entries()) {
        const reach = (axes[axis] || 0) * (side === 0 ? -1 : 1); // Some drivers report NaN.
        if (reach <= deadZone * RELEASE_SHARE) ignoredLeans.delete(control);
        else if (isDeaf) ignoredLeans.add(control);
        const lean = control === leaning ? reach / RELEASE_SHARE : reach;
        if (lean > most && !ignoredLeans.has(control)) [strongest, most] = [control, lean];
      }
    }
    leaning = strongest;
  }

  return (pad, { buttons = {}, deadZone = 0.5, isDeaf }) => {
    // The numbers of such a device mean nothing: its axes may be pedals, resting at one end.
    const isUnmapped = pad.mapping === "";
    for (const [number, button] of pad.buttons.entries()) {
      if (!button?.pressed) ignoredButtons.delete(number);
      else if (isDeaf) ignoredButtons.add(number);
    }
    const remapped = Object.values(buttons).flat();
    const numbersOf = (control: Control): readonly number[] =>
      buttons[control] ??
      STANDARD_BUTTONS[control].filter((number) => !isUnmapped && !remapped.includes(number));
    const isDown = (number: number): boolean =>
      !!pad.buttons[number]?.pressed && !ignoredButtons.has(number);
    const held = new Set(CONTROLS.filter((control) => numbersOf(control).some(isDown)));
    readStick(isUnmapped ? [] : pad.axes, deadZone, isDeaf);
    return leaning ? held.add(leaning) : held;
  };
}
