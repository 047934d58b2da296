import { pageOf } from "../../input/page.js";
import type { FieldElement } from "./native-value.js";

/** Whether `text` would show in `element` without scrolling, measured in a hidden clone. */
export function fitsIn(element: FieldElement, text: string): boolean {
  if (element.clientWidth === 0) return true; // Hidden, so there is no box to overflow.
  const clone = element.cloneNode() as FieldElement;
  const { width, height } = pageOf(element).window.getComputedStyle(element);
  Object.assign(clone.style, { position: "absolute", visibility: "hidden", width, height });
  for (const name of ["id", "name", "placeholder"]) clone.removeAttribute(name);
  clone.value = text;
  element.after(clone);
  const fits =
    clone.localName === "input"
      ? clone.scrollWidth <= clone.clientWidth
      : clone.scrollHeight <= clone.clientHeight;
  clone.remove();
  return fits;
}
