// A browser's native controls respond only to real keys, so this file operates them for a pad.

import type { ControlPress } from "../control.js";
import { holdsFocus, pageOf } from "../page.js";
import { isMultiple, toggleMarked } from "./options.js";
import { scrollRegion } from "./scroll.js";
import { adjust, isAdjustable, isMediaPlayer, isSelect } from "./step.js";
import { needsKeyboard, requestKeyboard } from "./typing.js";

const CLICKABLE =
  "button, input, summary, a[href], [role=button], [role=link], [role=checkbox], [role=radio], [role=switch], [role=tab], [role=option], [role^=menuitem]";

/** Clicks `element`, and returns true unless the game cancelled the click or moved the focus. */
function clickUnhandled(element: HTMLElement): boolean {
  // An SVG element has no `click()`.
  const { MouseEvent } = pageOf(element).window;
  const click = new MouseEvent("click", { bubbles: true, cancelable: true, composed: true });
  return element.dispatchEvent(click) && holdsFocus(element);
}

function togglePlaying(player: HTMLMediaElement): void {
  // The element's own controls already show that a source cannot play or that playback was refused.
  if (player.paused) player.play().catch(() => {});
  else player.pause();
}

function accept(element: HTMLElement, { device }: ControlPress): boolean {
  const opensKeyboard = device === "gamepad" && needsKeyboard(element);
  if (isMultiple(element)) toggleMarked(element);
  else if (isSelect(element)) adjust(element, "accept");
  else if (isMediaPlayer(element)) togglePlaying(element);
  else if (!element.matches(CLICKABLE)) return opensKeyboard && requestKeyboard(element);
  else if (clickUnhandled(element) && opensKeyboard) requestKeyboard(element);
  return true;
}

/** Does to a native control what the press asks, and says whether it took the press. */
export function operateNativeControl(element: HTMLElement, press: ControlPress): boolean {
  const { control, repeat } = press;
  if (control === "accept") return !repeat && accept(element, press);
  if ((control !== "left" && control !== "right") || !isAdjustable(element))
    return scrollRegion(element, control);
  adjust(element, control);
  return true;
}
