import { pageOf } from "./page.js";

/** What follows a `pointerdown`, up to its click. */
const FOLLOW_UP_EVENTS = [
  "mousedown",
  "touchstart",
  "pointerup",
  "pointercancel",
  "mouseup",
  "touchend",
  "click",
  "auxclick",
  "contextmenu",
];

/** Hides `last`, and the later events of the same press, from all listeners in the window of `near`. */
export function suppressRestOfPress(last: PointerEvent, near: Element): void {
  const { window } = pageOf(near);
  // Mouse and touch events have no pointer id, but each comes straight after its pointer event.
  let isOurs = true;
  let isReleased = last.type === "pointerup" || last.type === "pointercancel";

  function swallow(event: Event): void {
    const { type, pointerId, detail } = event as PointerEvent;
    if (type.startsWith("pointer")) isOurs = pointerId === last.pointerId;
    if (type === "pointerdown" || type === "keydown") {
      if (isReleased || (isOurs && type === "pointerdown")) listen("removeEventListener");
      return;
    }
    // A click that no pointer made is a pad's or a screen reader's.
    if (!isOurs || (type === "click" && detail === 0)) return;
    if (type.startsWith("pointer")) isReleased = true;
    event.stopImmediatePropagation();
    if (type === "contextmenu" || type === "click") event.preventDefault();
  }
  function listen(method: "addEventListener" | "removeEventListener"): void {
    for (const type of [...FOLLOW_UP_EVENTS, "pointerdown", "keydown"])
      window[method](type, swallow, true);
  }
  last.stopImmediatePropagation();
  listen("addEventListener");
}
