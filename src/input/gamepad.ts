import type { Control, ControlPress } from "./control.js";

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
const NEVER_REPEATED: readonly Control[] = ["accept", "cancel", "menu"];
/** A stick that is held lets go a little further in, so that a tremble at the edge is one press. */
const RELEASE_SHARE = 0.7;

/** How pads are read. */
export interface GamepadOptions {
  /** Button numbers by control, in place of the standard mapping's. An empty list unbinds one. */
  buttons?: Partial<Record<Control, readonly number[]>>;
  /**
   * How far the left stick must lean to count, from 0 to 1.
   * @default 0.5
   */
  deadZone?: number;
  /**
   * How long a button is held before it repeats. Accept, cancel and menu never do.
   * @default 400
   */
  repeatDelayMs?: number;
  /** @default 90 */
  repeatIntervalMs?: number;
}

function connectedPads(): Gamepad[] {
  try {
    return Array.from(navigator.getGamepads()).filter(
      (pad): pad is Gamepad => !!pad && pad.connected !== false,
    );
  } catch {
    return []; // An insecure page has no such function, and a frame may be denied it.
  }
}

function heldControls(
  pads: readonly Gamepad[],
  { buttons = {}, deadZone = 0.5 }: GamepadOptions,
  wasHeld: (control: Control) => boolean,
): Set<Control> {
  const held = new Set<Control>();
  const remapped = Object.values(buttons).flat();
  for (const pad of pads) {
    for (const control of CONTROLS) {
      const numbers =
        buttons[control] ??
        STANDARD_BUTTONS[control].filter((number) => !remapped.includes(number));
      if (numbers.some((number) => pad.buttons[number]?.pressed)) held.add(control);
    }
    const [x = 0, y = 0] = pad.axes;
    const leans: [Control, number][] = [
      [x < 0 ? "left" : "right", Math.abs(x)],
      [y < 0 ? "up" : "down", Math.abs(y)],
    ];
    const [strongest] = leans
      .map(([control, lean]) => ({ control, lean: wasHeld(control) ? lean / RELEASE_SHARE : lean }))
      .sort((a, b) => b.lean - a.lean);
    if (strongest && strongest.lean > deadZone) held.add(strongest.control);
  }
  return held;
}

/** Turns all pads into presses until the returned function is called. It polls only while one is connected. */
export function watchGamepads(
  getOptions: () => GamepadOptions,
  onPress: (press: ControlPress) => void,
): () => void {
  /** When each held control next repeats. */
  const dueAt = new Map<Control, number>();
  let frame: number | undefined;

  function poll(): void {
    const [pads, options, now] = [connectedPads(), getOptions(), performance.now()];
    frame = pads.length > 0 ? requestAnimationFrame(poll) : undefined;
    const held = heldControls(pads, options, (control) => dueAt.has(control));
    for (const control of dueAt.keys()) if (!held.has(control)) dueAt.delete(control);
    for (const control of held) {
      const repeat = dueAt.has(control);
      if (now < (dueAt.get(control) ?? now)) continue;
      const wait = repeat ? (options.repeatIntervalMs ?? 90) : (options.repeatDelayMs ?? 400);
      dueAt.set(control, NEVER_REPEATED.includes(control) ? Infinity : now + wait);
      onPress({ control, device: "gamepad", repeat });
    }
  }

  const wake = (): void => void (frame ??= requestAnimationFrame(poll));
  const pads = connectedPads();
  // The press that brought this screen up may still be held.
  for (const control of heldControls(pads, getOptions(), () => false)) dueAt.set(control, Infinity);
  if (pads.length > 0) wake();
  window.addEventListener("gamepadconnected", wake);
  return () => {
    window.removeEventListener("gamepadconnected", wake);
    if (frame !== undefined) cancelAnimationFrame(frame);
  };
}
