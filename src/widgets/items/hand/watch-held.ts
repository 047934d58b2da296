import { checkWithinReach } from "../../../game/actors/remote-checks.js";
import { itemsInSlot } from "../../../game/items/inventory-item.js";
import { checkMovable } from "../../../game/items/holders.js";
import { createComputed } from "../../../store/react-seam.js";
import type { Hand, Held } from "./hand.js";
import { watchPage } from "../pointer/watch-page.js";
import { checkTakeAny } from "./locks.js";
import { wouldMove } from "./rules.js";

/**
 * Marks the slots that would accept the held item. It writes to the DOM, so that a pick-up does not
 * render every slot.
 */
function markDropTargets(hand: Hand): void {
  const { held, context } = hand;
  for (const [element, to] of hand.slots) {
    const move = held &&
      element !== held.element && { item: held.item, ...hand.partialCount(held), to };
    element.toggleAttribute("data-accepts", !!move && wouldMove(context, move));
  }
}

/**
 * Runs while an item is held. Keeps the drop targets marked, and puts the item back on Escape, when
 * the window loses the focus, or when the item can no longer be moved.
 */
export function watchHeld(hand: Hand, held: Held): () => void {
  const { item, element } = held;
  const { source, player } = hand;
  const from = hand.slots.get(element);
  const isAtHand = (): boolean => !checkWithinReach(hand.context.world, player, item);
  // On a store, a game may show a chest that the player has not opened. Its items were never at hand.
  const wasAtHand = isAtHand();

  function isStillThere(): boolean {
    const { world } = hand.context;
    if (!from || itemsInSlot(world, from.holder, from.slot)[0] !== item) return false;
    if (checkMovable(world, item) || checkTakeAny(world, player, item)) return false;
    if (wasAtHand && !isAtHand()) return false;
    markDropTargets(hand);
    return true;
  }

  // A computed value tracks only the world, so it is restarted when the optimistic updates or the slots
  // change.
  let stopWatching: (() => void) | undefined;
  function restartWatching(): void {
    stopWatching?.();
    const computed = createComputed(source, isStillThere);
    // React cleans this up a moment after the item is released. The hand may hold another item by then.
    const check = (): void => void (hand.held !== held || computed.get() || hand.putBack());
    stopWatching = computed.subscribe(check);
    check();
  }
  // A grid's slots mount one by one, so they are batched into one pass.
  let isScheduled = false;
  const onNewSlot = (): void => {
    isScheduled = true;
    queueMicrotask(() => {
      if (isScheduled && hand.held === held) restartWatching();
      isScheduled = false;
    });
  };

  const stopWatchingPage = watchPage(hand, held);
  hand.onNewSlot = onNewSlot;
  // The item may be in its slot only optimistically. A refusal undoes that with no change to the world.
  const stopUpdates = hand.state.subscribe(({ optimisticUpdates }, before) => {
    if (hand.held === held && optimisticUpdates !== before.optimisticUpdates) restartWatching();
  });
  restartWatching();

  return () => {
    stopWatchingPage();
    if (hand.onNewSlot === onNewSlot) hand.onNewSlot = undefined;
    isScheduled = false;
    stopWatching?.();
    stopUpdates();
    markDropTargets(hand);
  };
}
