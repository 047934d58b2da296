import { watchPage } from "../pointer/watch-page.js";
import type { Hand, Held } from "./hand.js";

/**
 * Marks the slots that would accept the held item. It writes to the DOM, so that a pick-up does not
 * render every slot.
 */
function markDropTargets(hand: Hand): void {
  const { held } = hand;
  const portion = held && hand.optionsAt(held.element).canMove && held;
  for (const [element, { getOptions }] of hand.slots) {
    const isTarget = portion && element !== portion.element && !getOptions().isFixed;
    element.toggleAttribute("data-accepts", !!isTarget && hand.wouldMoveTo(portion, element));
  }
}

/**
 * Runs while an item is held. Keeps the drop targets marked, and puts the item back when it can no
 * longer be moved.
 */
export function watchHeld(hand: Hand, held: Held): () => void {
  function isStillHeld(): boolean {
    if (!hand.isInSlot(held) || !hand.offers("take", held.element) || !hand.mayStayHeld(held))
      return false;
    markDropTargets(hand);
    return true;
  }
  let stopWatching: (() => void) | undefined;
  function restartWatching(): void {
    stopWatching?.();
    // React cleans this up a moment after the item is released. The hand may hold another by then.
    stopWatching = hand.track(isStillHeld, (isHeld) => {
      if (!isHeld && hand.held === held) hand.putBack();
    });
  }
  // A grid's slots mount one by one, so changes are batched into one pass.
  let isScheduled = false;
  const onChange = (): void => {
    isScheduled = true;
    queueMicrotask(() => {
      if (isScheduled && hand.held === held) restartWatching();
      isScheduled = false;
    });
  };

  const stopWatchingPage = watchPage(hand, held);
  hand.onChange = onChange;
  restartWatching();

  return () => {
    stopWatchingPage();
    if (hand.onChange === onChange) hand.onChange = undefined;
    isScheduled = false;
    stopWatching?.();
    markDropTargets(hand);
  };
}
