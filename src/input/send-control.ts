import { offerControl, type Control, type Device } from "./control.js";
import { setDevice, readDevice } from "./device.js";
import { moveFocus } from "./focus/move-focus.js";
import { saveFocusSnapshot } from "./focus/focus-recovery.js";
import { activeDialog, activeScope, focusedElement } from "./focus/scope.js";
import { composedPathOf } from "./focus/tree.js";
import { scrollRegion } from "./native/scroll.js";
import { TYPING_ATTRIBUTE } from "./native/typing.js";
import { operateNativeControl } from "./native/operate-control.js";
import { hasPage, pageOf } from "./page.js";

const MOVES: readonly Control[] = ["up", "down", "left", "right", "next", "previous"];

/** What `sendControl` takes. */
export interface SendControlOptions {
  /**
   * Decides the help text, and whether editing opens the on-screen keyboard.
   * @default "gamepad"
   */
  device?: Device;
  /**
   * Marks a press that comes from a button being held.
   * @default false
   */
  repeat?: boolean;
  /**
   * With `false` the pad is the game's, except while a field is being edited or a dialog is open.
   * @default true
   */
  navigate?: boolean;
}

/**
 * Whether a field is being edited, a dialog is open, or a pad is among an inventory's slots or in a
 * chat's log. The game should then leave the pad alone.
 */
export function widgetsHaveInput(): boolean {
  if (!hasPage()) return false;
  const focused = focusedElement();
  // A widget sets this attribute to keep the pad from the game while the focus is inside the widget.
  if (readDevice() === "gamepad" && focused?.closest('[data-ink-captures="gamepad"]')) return true;
  if (focused?.hasAttribute(TYPING_ATTRIBUTE)) return true;
  return !!(focused?.closest('[data-ink-captures="all"]') ?? activeDialog());
}

/** Sends a control to the focused widget, as a pad would, and says whether anything took it. */
export function sendControl(control: Control, options: SendControlOptions = {}): boolean {
  const { device = "gamepad", repeat = false, navigate = true } = options;
  setDevice(device);
  const press = { control, device, repeat };
  // The pad is the game's, so only listeners on the document get the press. An inventory bar has
  // one, for the bumpers.
  if (!navigate && !widgetsHaveInput()) return offerControl(pageOf().document, press);
  saveFocusSnapshot(); // The press may remove what has the focus.
  const [scope, focused] = [activeScope(), focusedElement()];
  const target = focused && composedPathOf(focused).includes(scope) ? focused : null;
  if (offerControl(target ?? scope, press)) return true;
  if (target && operateNativeControl(target, press)) return true;
  if (!MOVES.includes(control)) return false;
  // With no stop in that direction, scroll instead: there may be more to read.
  if (!moveFocus(control))
    return composedPathOf(target).some((around) => scrollRegion(around, control));
  saveFocusSnapshot();
  return true;
}
