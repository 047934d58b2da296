// Browsers work their controls for real keys only, so this does it for a pad.

import type { ControlPress } from "../control.js";
import { scrollRegion } from "./scroll.js";
import { adjust, isAdjustable, isSelect } from "./step.js";

const PRESSED =
  "button, input, summary, a[href], [role=button], [role=link], [role=checkbox], [role=radio], [role=switch], [role=tab], [role=option], [role^=menuitem]";

/** Does to a native control what the press asks, and says whether it took the press. */
export function workNativeControl(element: HTMLElement, press: ControlPress): boolean {
  const { control, repeat } = press;
  const accepts = control === "accept" && !repeat;
  const steps = control === "left" || control === "right" || (accepts && isSelect(element));
  if (steps && isAdjustable(element)) {
    adjust(element as HTMLInputElement | HTMLSelectElement, control);
    return true;
  }
  if (!accepts || !element.matches(PRESSED)) return scrollRegion(element, control);
  element.click();
  return true;
}
