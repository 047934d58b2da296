import { stopNearPlace } from "../../input/focus/place.js";
import { activeDialog, activeScope } from "../../input/focus/scope.js";
import { focusStop, stopsIn } from "../../input/focus/stops.js";
import { focusIn, pathOf } from "../../input/focus/tree.js";
import { pageOf } from "../../input/page.js";

/** What opened a dialog, and then all that was around it, which may outlast it. */
export type Trail = readonly Element[];

/** For each dialog, its own trail and then those of the dialogs that led to it. */
const trailsByDialog = /* @__PURE__ */ new WeakMap<Element, readonly Trail[]>();

export function rememberOpener(dialog: Element, trail: Trail): void {
  const earlier = trail.flatMap((around) => trailsByDialog.get(around) ?? []);
  trailsByDialog.set(dialog, [trail, ...earlier]);
}

function takesFocus(element: Element | undefined): boolean {
  if (!element?.isConnected) return false;
  (element as HTMLElement).focus();
  return pathOf(focusIn(pageOf(element).document)).includes(element);
}

/** Gives the focus to the opener of a dialog that has closed, or else to what is nearest to it. */
export function returnFocus(dialog: Element): void {
  const trails = trailsByDialog.get(dialog) ?? [];
  if (trails.some(([opener]) => takesFocus(opener))) return;
  const beneath = activeDialog();
  const surroundings = beneath ? [beneath] : trails.flat().filter((each) => each.isConnected);
  for (const around of surroundings) {
    // A field would begin editing, and take the keys from the game.
    const stops = stopsIn(around).filter((each) => !each.matches("input, textarea"));
    const stop = stopNearPlace("previous", { scope: activeScope(), stops }) ?? stops[0];
    if (stop) return focusStop(stop);
  }
  takesFocus(beneath);
}
