// The controls whose value a pad steps through.

import type { Control } from "../control.js";
import { pageOf } from "../page.js";

const STEPPED_TYPES = ["range", "number", "date", "time", "datetime-local", "month", "week"];

const isInput = (element: Element): element is HTMLInputElement => element.matches("input");
export const isSelect = (element: Element): element is HTMLSelectElement =>
  element.matches("select");

/** Whether left and right change its value. */
export function isAdjustable(element: Element): boolean {
  if (isSelect(element)) return !element.multiple;
  return isInput(element) && STEPPED_TYPES.includes(element.type) && !element.readOnly;
}

function stepSelect(
  select: HTMLSelectElement,
  { by, wraps }: { by: number; wraps: boolean },
): void {
  const open = Array.from(select.options).filter(
    (option) => !option.matches(":disabled") && !option.closest("[hidden]"),
  );
  const ahead =
    by > 0
      ? open.find(({ index }) => index > select.selectedIndex)
      : open.findLast(({ index }) => index < select.selectedIndex);
  const option = ahead ?? (wraps ? open[0] : undefined);
  if (option) select.selectedIndex = option.index;
}

// Never through `value`: React watches that setter, and would take the change for its own.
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
  const isFree = step.toLowerCase() === "any"; // `stepUp` throws on that.
  if (isFree && type === "range") {
    input.valueAsNumber = valueAsNumber + (by * (Number(max || 100) - Number(min))) / 100;
    return;
  }
  if (isFree) input.step = "";
  if (by > 0) input.stepUp();
  else input.stepDown();
  if (isFree) input.step = step;
}

export function adjust(element: HTMLInputElement | HTMLSelectElement, control: Control): void {
  const { window } = pageOf(element);
  const read = (): unknown => (isSelect(element) ? element.selectedIndex : element.value);
  const before = read();
  const isMirrored =
    element.type === "range" && window.getComputedStyle(element).direction === "rtl";
  const by = control === (isMirrored ? "right" : "left") ? -1 : 1;
  if (isSelect(element)) stepSelect(element, { by, wraps: control === "accept" });
  else stepInput(element, by);
  if (read() === before) return;
  element.dispatchEvent(new window.Event("input", { bubbles: true, composed: true }));
  element.dispatchEvent(new window.Event("change", { bubbles: true }));
}
