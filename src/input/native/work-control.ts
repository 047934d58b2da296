// Browsers work their controls for real keys only, so this does it for a pad.

import type { ControlPress } from "../control.js";
import { holdsFocus, pageOf } from "../page.js";
import { isMultiple, toggleMarked } from "./options.js";
import { scrollRegion } from "./scroll.js";
import { adjust, isAdjustable, isPlayer, isSelect } from "./step.js";
import { needsKeyboard, requestKeyboard } from "./typing.js";

const PRESSED =
  "button, input, summary, a[href], [role=button], [role=link], [role=checkbox], [role=radio], [role=switch], [role=tab], [role=option], [role^=menuitem]";

/** Clicks `element`, and says whether the game left it at that: not cancelled, and still focused. */
function clickUnanswered(element: HTMLElement): boolean {
  // An SVG element has no `click()`.
  const { MouseEvent } = pageOf(element).window;
  const click = new MouseEvent("click", { bubbles: true, cancelable: true, composed: true });
  return element.dispatchEvent(click) && holdsFocus(element);
}

function togglePlaying(player: HTMLMediaElement): void {
  // Its own controls show a source that cannot play, or a start that the browser refused.
  if (player.paused) player.play().catch(() => {});
  else player.pause();
}

function accept(element: HTMLElement, { device }: ControlPress): boolean {
  const types = device === "gamepad" && needsKeyboard(element);
  if (isMultiple(element)) toggleMarked(element);
  else if (isSelect(element)) adjust(element, "accept");
  else if (isPlayer(element)) togglePlaying(element);
  else if (!element.matches(PRESSED)) return types && requestKeyboard(element);
  else if (clickUnanswered(element) && types) requestKeyboard(element);
  return true;
}

/** Does to a native control what the press asks, and says whether it took the press. */
export function workNativeControl(element: HTMLElement, press: ControlPress): boolean {
  const { control, repeat } = press;
  if (control === "accept") return !repeat && accept(element, press);
  if ((control !== "left" && control !== "right") || !isAdjustable(element))
    return scrollRegion(element, control);
  adjust(element, control);
  return true;
}
