import type { Control } from "../control.js";
import { isAdjustable } from "../native/step.js";
import { isForward, stopToward } from "./direction.js";
import { stopNearLastFocus } from "./focus-recovery.js";
import { activeScope, focusedElement } from "./scope.js";
import { focusStop, stopsIn } from "./stops.js";
import { boxOf } from "./tree.js";

function targetOf(control: Control): HTMLElement | undefined {
  const scope = activeScope();
  const stops = stopsIn(scope);
  const focused = focusedElement();
  if (!focused || !stops.includes(focused)) {
    return (
      stopNearLastFocus(control, { scope, stops }) ??
      stops.find((stop) => stop.matches(".ink-button, .ink-field-input")) ??
      stops[0]
    );
  }
  const inOrder = stops.indexOf(focused) + (isForward(control) ? 1 : -1);
  if (control === "next" || control === "previous") return stops.at(inOrder % stops.length);
  const others = stops.filter((stop) => stop !== focused);
  const nearest = stopToward(control, { from: boxOf(focused), stops: others });
  // A slider consumes left and right, so up and down must also reach its neighbours in the same row.
  return nearest ?? (isAdjustable(focused) ? stops[inOrder] : undefined);
}

/** Moves the focus by position, or in order for next and previous, and says whether it moved. */
export function moveFocus(control: Control): boolean {
  const target = targetOf(control);
  if (target) focusStop(target);
  return !!target;
}
