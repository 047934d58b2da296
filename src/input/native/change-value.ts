import { pageOf } from "../page.js";

/** Fires the events that a browser fires when the player changes a control's value. */
export function dispatchChange(control: Element): void {
  const { Event } = pageOf(control).window;
  control.dispatchEvent(new Event("input", { bubbles: true, composed: true }));
  control.dispatchEvent(new Event("change", { bubbles: true }));
}

/**
 * Sets `value` through the prototype. React tracks the element's own setter, and fires no
 * `onChange` for a value set there.
 */
export function setValueUntracked(control: Element, value: string): void {
  Reflect.set(Object.getPrototypeOf(control), "value", value, control);
}
