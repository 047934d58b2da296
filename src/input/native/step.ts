// The controls whose value a pad steps through.

import type { Control } from "../control.js";
import { pageOf } from "../page.js";
import { dispatchChange } from "./change-value.js";
import { stepColor } from "./color.js";
import { isMultiple, moveMark, optionPast } from "./options.js";

const STEPPED_TYPES = ["range", "number", "date", "time", "datetime-local", "month", "week"];
const SEEK_SECONDS = 5;

const isInput = (element: Element): element is HTMLInputElement => element.matches("input");
export const isSelect = (element: Element): element is HTMLSelectElement =>
  element.matches("select");
export const isMediaPlayer = (element: Element): element is HTMLMediaElement =>
  element.matches("audio[controls], video[controls]");

/** Whether left and right change the element's value, instead of moving the focus. */
export function isAdjustable(element: Element): boolean {
  if (isSelect(element) || isMediaPlayer(element) || element.matches("input[type=color i]"))
    return true;
  return isInput(element) && STEPPED_TYPES.includes(element.type) && !element.readOnly;
}

function stepSelect(
  select: HTMLSelectElement,
  { by, wraps }: { by: number; wraps: boolean },
): void {
  const option =
    optionPast(select, { from: select.selectedIndex, by }) ??
    (wraps ? optionPast(select, { from: -1, by: 1 }) : undefined);
  if (option) select.selectedIndex = option.index;
}

// This never assigns `value`: React tracks that setter, and would then fire no `onChange`.
function stepInput(input: HTMLInputElement, by: number): void {
  const { type, min, max, valueAsNumber } = input;
  if (input.value === "" && type !== "number") {
    const now = new Date();
    const minutes = Math.floor(now.getTime() / 60_000) - now.getTimezoneOffset();
    input.valueAsNumber =
      type === "month" ? (now.getFullYear() - 1970) * 12 + now.getMonth() : minutes * 60_000;
    if (input.validity.valid) return;
    by = input.validity.rangeOverflow ? -1 : 1; // A step from outside lands on the limit.
  }
  const { step } = input;
  const isFree = step.toLowerCase() === "any"; // `stepUp` throws with that step.
  if (isFree && type === "range") {
    input.valueAsNumber = valueAsNumber + (by * (Number(max || 100) - Number(min))) / 100;
    return;
  }
  if (isFree) input.step = "";
  if (by > 0) input.stepUp();
  else input.stepDown();
  if (isFree) input.step = step;
}

function stepValue(
  element: HTMLInputElement | HTMLSelectElement,
  step: { by: number; wraps: boolean },
): void {
  const read = (): unknown => (isSelect(element) ? element.selectedIndex : element.value);
  const before = read();
  if (isSelect(element)) stepSelect(element, step);
  else if (element.type === "color") stepColor(element, step.by);
  else stepInput(element, step.by);
  if (read() !== before) dispatchChange(element);
}

/** Steps an adjustable control once: backward for left, and forward for any other control. */
export function adjust(element: Element, control: Control): void {
  const isMirrored =
    isInput(element) &&
    element.type === "range" &&
    pageOf(element).window.getComputedStyle(element).direction === "rtl";
  const by = control === (isMirrored ? "right" : "left") ? -1 : 1;
  if (isMediaPlayer(element)) element.currentTime += by * SEEK_SECONDS;
  else if (isMultiple(element)) moveMark(element, by);
  else
    stepValue(element as HTMLInputElement | HTMLSelectElement, { by, wraps: control === "accept" });
}
