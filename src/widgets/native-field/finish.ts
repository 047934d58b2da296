import { setDevice } from "../../input/device.js";
import { pageOf } from "../../input/page.js";
import { submitForm } from "../field/commands.js";

/** Tells the page that the player is done with a field. In a single-line field, this acts as Enter. */
export function finishTyping(field: HTMLElement, { isChanged }: { isChanged: boolean }): void {
  const { Event, KeyboardEvent } = pageOf(field).window;
  const enter = { key: "Enter", code: "Enter", keyCode: 13, bubbles: true, composed: true };
  const sendEnter = (type: string): boolean =>
    field.dispatchEvent(new KeyboardEvent(type, { ...enter, cancelable: true }));
  const isLine = field.matches("input");

  if (!isLine || sendEnter("keydown")) {
    if (isChanged) field.dispatchEvent(new Event("change", { bubbles: true }));
    const { form } = field as HTMLInputElement;
    if (isLine && form?.isConnected) submitForm(form);
  }
  if (isLine) sendEnter("keyup");
  setDevice("gamepad"); // The simulated Enter switched the device to "keyboard".
}
