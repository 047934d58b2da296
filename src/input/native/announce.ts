import { pageOf } from "../page.js";

/** Tells the page that the player has changed a control's value. */
export function announceChange(control: Element): void {
  const { Event } = pageOf(control).window;
  control.dispatchEvent(new Event("input", { bubbles: true, composed: true }));
  control.dispatchEvent(new Event("change", { bubbles: true }));
}

/** React watches an element's own `value` setter, and would not take this change for the player's. */
export function setValueAsPlayer(control: Element, value: string): void {
  Reflect.set(Object.getPrototypeOf(control), "value", value, control);
}
