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
export const CONTROLS = /* @__PURE__ */ Object.keys(STANDARD_BUTTONS) as Control[];
/**
 * Hysteresis: a stick is released at this fraction of the dead zone, so that jitter at the edge is
 * one press.
 */
const RELEASE_FRACTION = 0.7;
const STICK = [
  ["left", "right"],
  ["up", "down"],
] as const;

/** The numbers of a control's buttons. A button that the game has remapped loses its standard control. */
export function buttonsOf(
  control: Control,
  { buttons, isUnmapped }: Pick<GamepadOptions, "buttons"> & { isUnmapped: boolean },
): readonly number[] {
  const remapped = Object.values(buttons ?? {}).flat();
  return (
    buttons?.[control] ??
    STANDARD_BUTTONS[control].filter((number) => !isUnmapped && !remapped.includes(number))
  );
}

/**
 * Returns the controls that one pad holds. With `isSuppressed`, whatever is down is ignored until
 * it has been released.
 */
export type PadReader = (
  pad: Gamepad,
  options: GamepadOptions & { isSuppressed: boolean },
) => ReadonlySet<Control>;

export function createPadReader(): PadReader {
  const ignoredButtons = new Set<number>();
  const ignoredLeans = new Set<Control>();
  let leaning: Control | undefined;

  function readStick(axes: readonly number[], deadZone: number, isSuppressed: boolean): void {
    let strongest: Control | undefined;
    let most = deadZone;
    for (const [axis, directions] of STICK.entries()) {
      for (const [side, control] of directions.entries()) {
        const reach = (axes[axis] || 0) * (side === 0 ? -1 : 1); // Some drivers report NaN.
        if (reach <= deadZone * RELEASE_FRACTION) ignoredLeans.delete(control);
        else if (isSuppressed) ignoredLeans.add(control);
        const lean = control === leaning ? reach / RELEASE_FRACTION : reach;
        if (lean > most && !ignoredLeans.has(control)) [strongest, most] = [control, lean];
      }
    }
    leaning = strongest;
  }

  return (pad, { buttons, deadZone = 0.5, isSuppressed }) => {
    // Without the standard mapping, button and axis numbers mean nothing: an axis may be a pedal
    // that rests at one end.
    const isUnmapped = pad.mapping === "";
    for (const [number, button] of pad.buttons.entries()) {
      if (!button?.pressed) ignoredButtons.delete(number);
      else if (isSuppressed) ignoredButtons.add(number);
    }
    const isDown = (number: number): boolean =>
      !!pad.buttons[number]?.pressed && !ignoredButtons.has(number);
    const held = new Set(
      CONTROLS.filter((control) => buttonsOf(control, { buttons, isUnmapped }).some(isDown)),
    );
    readStick(isUnmapped ? [] : pad.axes, deadZone, isSuppressed);
    return leaning ? held.add(leaning) : held;
  };
}
