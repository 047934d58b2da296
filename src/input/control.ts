/** What a player asks for, whichever device they use. */
export type Control =
  | "accept"
  | "cancel"
  | "up"
  | "down"
  | "left"
  | "right"
  | "next"
  | "previous"
  | "menu"
  | "erase"
  | "space";

/** The kind of input device. A mouse and a touch screen count as `keyboard`. */
export type Device = "keyboard" | "gamepad";

/** One press of a control. */
export interface ControlPress {
  readonly control: Control;
  readonly device: Device;
  /** Whether the press is an automatic repeat of a held button. */
  readonly repeat: boolean;
}

/** Return `true` to consume the press. Otherwise the press bubbles to the enclosing elements. */
export type ControlHandler = (press: ControlPress) => boolean | void;

const CONTROL_EVENT = "inkpost:control";

/** Offers a press to `target` and then its ancestors, and says whether one of them took it. */
export function offerControl(target: EventTarget, press: ControlPress): boolean {
  const init = { detail: press, bubbles: true, cancelable: true, composed: true };
  return !target.dispatchEvent(new CustomEvent(CONTROL_EVENT, init));
}

/** `handler` also gets the node that the press was first offered to. */
export function listenForControls(
  target: EventTarget,
  handler: (press: ControlPress, origin: EventTarget) => boolean | void,
): () => void {
  const listener = (event: Event): void => {
    if (handler((event as CustomEvent<ControlPress>).detail, event.target!) !== true) return;
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  target.addEventListener(CONTROL_EVENT, listener);
  return () => target.removeEventListener(CONTROL_EVENT, listener);
}
