import { stopNearLastFocus } from "../../input/focus/focus-recovery.js";
import { activeDialog, activeScope } from "../../input/focus/scope.js";
import { focusStop, stopsIn } from "../../input/focus/stops.js";
import { focusIn, composedPathOf } from "../../input/focus/tree.js";
import { pageOf } from "../../input/page.js";

/** The element that opened a dialog, followed by its ancestors, which may remain if it is removed. */
export type OpenerPath = readonly Element[];

/** For each dialog, its own path and then the paths of the dialogs that led to it. */
const openerPathsByDialog = /* @__PURE__ */ new WeakMap<Element, readonly OpenerPath[]>();

export function rememberOpener(dialog: Element, openerPath: OpenerPath): void {
  const earlier = openerPath.flatMap((element) => openerPathsByDialog.get(element) ?? []);
  openerPathsByDialog.set(dialog, [openerPath, ...earlier]);
}

function tryFocus(element: Element | undefined): boolean {
  if (!element?.isConnected) return false;
  (element as HTMLElement).focus();
  return composedPathOf(focusIn(pageOf(element).document)).includes(element);
}

/** Gives the focus to the opener of a dialog that has closed, or else to the nearest control. */
export function restoreFocus(dialog: Element): void {
  const openerPaths = openerPathsByDialog.get(dialog) ?? [];
  if (openerPaths.some(([opener]) => tryFocus(opener))) return;
  const beneath = activeDialog();
  const surroundings = beneath ? [beneath] : openerPaths.flat().filter((each) => each.isConnected);
  for (const around of surroundings) {
    // Fields are skipped: a focused field would begin editing, and take the keys from the game.
    const stops = stopsIn(around).filter((each) => !each.matches("input, textarea"));
    const stop = stopNearLastFocus("previous", { scope: activeScope(), stops }) ?? stops[0];
    if (stop) return focusStop(stop);
  }
  tryFocus(beneath);
}
