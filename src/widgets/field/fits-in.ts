import { pageOf } from "../../input/page.js";
import type { FieldElement } from "./native-value.js";

/** Whether `text` would show in `element` without scrolling, as tried in a hidden twin. */
export function fitsIn(element: FieldElement, text: string): boolean {
  if (element.clientWidth === 0) return true; // Hidden, so there is no box to overflow.
  const twin = element.cloneNode() as FieldElement;
  const { width, height } = pageOf(element).window.getComputedStyle(element);
  Object.assign(twin.style, { position: "absolute", visibility: "hidden", width, height });
  for (const name of ["id", "name", "placeholder"]) twin.removeAttribute(name);
  twin.value = text;
  element.after(twin);
  const fits =
    twin.localName === "input"
      ? twin.scrollWidth <= twin.clientWidth
      : twin.scrollHeight <= twin.clientHeight;
  twin.remove();
  return fits;
}
