import { offerControl, type Control, type Device } from "./control.js";
import { noteDevice } from "./device.js";
import { activeDialog, focusedElement, moveFocus } from "./focus.js";

const MOVES: readonly Control[] = ["up", "down", "left", "right", "next", "previous"];

/** What `sendControl` takes. */
export interface SendControlOptions {
  /**
   * Decides the help text, and whether editing opens the on-screen keyboard.
   * @default "gamepad"
   */
  device?: Device;
  /** Marks a press that comes from a button being held. */
  repeat?: boolean;
  /**
   * With `false` the pad is the game's, except while a field is being edited or a dialog is open.
   * @default true
   */
  navigate?: boolean;
}

/** Whether a field is being edited or a dialog is open. The game should then leave the pad alone. */
export function widgetsHaveInput(): boolean {
  if (typeof document === "undefined") return false;
  return !!(focusedElement()?.closest('.ink-field[data-state="editing"]') ?? activeDialog());
}

/** Sends a control to the focused widget, as a pad would, and says whether anything took it. */
export function sendControl(control: Control, options: SendControlOptions = {}): boolean {
  const { device = "gamepad", repeat = false, navigate = true } = options;
  noteDevice(device);
  if (!navigate && !widgetsHaveInput()) return false;
  const focused = focusedElement();
  const dialog = activeDialog();
  const target = !dialog || dialog.contains(focused) ? focused : dialog;
  if (offerControl(target ?? document.body, { control, device, repeat })) return true;

  if (MOVES.includes(control)) return moveFocus(control);
  if (
    control !== "accept" ||
    repeat ||
    !target?.matches("button, input, summary, a[href], [role=button]")
  )
    return false;
  (target as HTMLElement).click();
  return true;
}
