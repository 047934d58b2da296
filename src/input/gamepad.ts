import type { Control, ControlPress } from "./control.js";
import { createPadReader, type PadReader } from "./pad-reader.js";
import { pageOf } from "./page.js";
import { watchWindowFocus } from "./window-focus.js";

const NEVER_REPEATED: readonly Control[] = ["accept", "cancel", "menu"];

/** How pads are read. */
export interface GamepadOptions {
  /**
   * Button numbers by control, in place of the standard mapping's. An empty list unbinds one. On a
   * device without the standard mapping, only these work. Such a device's axes are not read.
   */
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
  /**
   * The time between the repeats of a held button.
   * @default 90
   */
  repeatIntervalMs?: number;
}

interface GamepadCallbacks {
  getOptions: () => GamepadOptions;
  /** Runs in each frame in which a pad is connected, before its presses. */
  onPoll: () => void;
  onPress: (press: ControlPress) => void;
  /** Gets the pad that was last pressed, or else one that is connected. */
  onPadInUse: (pad: Gamepad) => void;
}

interface KnownPad {
  readonly read: PadReader;
  readonly held: ReadonlySet<Control>;
}

/** Each pad has a key of its slot and model, because browsers may return new objects on each call. */
function connectedPads(): [key: string, pad: Gamepad][] {
  try {
    return Array.from(pageOf().window.navigator.getGamepads()).flatMap((pad, slot) =>
      pad && pad.connected !== false ? [[`${pad.index ?? slot} ${pad.id}`, pad]] : [],
    );
  } catch {
    return []; // An insecure page has no such function, and a frame may be denied it.
  }
}

/**
 * Turns all pads into presses until the returned function is called. It polls only while one is
 * connected.
 */
export function watchGamepads(callbacks: GamepadCallbacks): () => void {
  const { getOptions, onPoll, onPress, onPadInUse } = callbacks;
  const { document, window } = pageOf();
  const windowFocus = watchWindowFocus();
  const known = new Map<string, KnownPad>();
  /** When each held control next repeats. */
  const dueAt = new Map<Control, number>();
  let justPressed = new Set<Control>();
  let frame: number | undefined;
  let keyInUse = "";

  function setInUse(key: string, pad: Gamepad): void {
    if (key !== keyInUse) onPadInUse(pad);
    keyInUse = key;
  }

  /**
   * Updates `known`. A button that is down when a pad is first seen is ignored: it woke the pad, or
   * opened this screen.
   */
  function syncPads(): [key: string, pad: Gamepad][] {
    const pads = connectedPads();
    for (const key of known.keys()) if (!pads.some(([each]) => each === key)) known.delete(key);
    for (const [key, pad] of pads) {
      if (known.has(key)) continue;
      const read = createPadReader();
      known.set(key, { read, held: read(pad, { ...getOptions(), isSuppressed: true }) });
    }
    if (pads[0] && !known.has(keyInUse)) setInUse(...pads[0]);
    if (pads.length > 0) frame ??= window.requestAnimationFrame(poll);
    return pads;
  }

  function poll(): void {
    frame = undefined;
    const options = { ...getOptions(), isSuppressed: !windowFocus.hasFocus() };
    const [held, pressed] = [new Set<Control>(), new Set<Control>()];
    for (const [key, pad] of syncPads()) {
      const before = known.get(key) as KnownPad;
      const controls = before.read(pad, options);
      known.set(key, { read: before.read, held: controls });
      for (const control of controls) {
        held.add(control);
        // Some drivers show one pad as two, one of them a frame late.
        if (before.held.has(control) || justPressed.has(control) || pressed.has(control)) continue;
        pressed.add(control);
        setInUse(key, pad);
      }
    }
    justPressed = pressed;
    onPoll();

    const now = window.performance.now();
    for (const control of dueAt.keys()) if (!held.has(control)) dueAt.delete(control);
    for (const control of held) {
      const repeat = !pressed.has(control);
      if (repeat && now < (dueAt.get(control) ?? Infinity)) continue;
      const wait = repeat ? (options.repeatIntervalMs ?? 90) : (options.repeatDelayMs ?? 400);
      dueAt.set(control, NEVER_REPEATED.includes(control) ? Infinity : now + wait);
      onPress({ control, device: "gamepad", repeat });
    }
  }

  /** A hidden page gets no animation frames, so it cannot tell when a press began. */
  function resetPads(): void {
    known.clear();
    syncPads();
  }

  syncPads();
  window.addEventListener("gamepadconnected", syncPads);
  document.addEventListener("visibilitychange", resetPads);
  return () => {
    windowFocus.stop();
    window.removeEventListener("gamepadconnected", syncPads);
    document.removeEventListener("visibilitychange", resetPads);
    if (frame !== undefined) window.cancelAnimationFrame(frame);
  };
}
