import { checkAtHand } from "../../../game/actors/remote-checks.js";
import { itemsIn } from "../../../game/items/inventory-item.js";
import { checkLoose } from "../../../game/items/placement.js";
import { hideRelease } from "../../../input/hide-release.js";
import { pageOf } from "../../../input/page.js";
import { createReading } from "../../../store/react-seam.js";
import type { Hand, Held } from "./hand.js";
import { pressOutside } from "./pointer.js";
import { wouldMove } from "./rules.js";

/** Marks the slots that would take what is held. It goes round React, which would render them all. */
function markTakers(hand: Hand): void {
  const { held, actor } = hand;
  for (const [element, to] of hand.slots) {
    const move = held && element !== held.element && { item: held.item, count: held.count, to };
    element.toggleAttribute("data-accepts", !!move && wouldMove(actor, move));
  }
}

/** For as long as something is picked up: keeps the marks true, and lets go when it must. */
export function watchHeld(hand: Hand, held: Held): () => void {
  const { item, element } = held;
  const { source, player } = hand;
  const { window } = pageOf(element);
  const from = hand.slots.get(element);
  const isAtHand = (): boolean => !checkAtHand(hand.actor.world, player, item);
  // A store's own player may be shown a chest that they have not opened.
  const wasAtHand = isAtHand();

  function isStillThere(): boolean {
    const { world } = hand.actor;
    if (!from || itemsIn(world, from.holder, from.slot)[0] !== item) return false;
    if (checkLoose(world, item) || (wasAtHand && !isAtHand())) return false;
    markTakers(hand);
    return true;
  }

  // A reading follows the world alone, so it starts over when the previews or the slots change.
  let stopReading: (() => void) | undefined;
  function read(): void {
    stopReading?.();
    const reading = createReading(source, isStillThere);
    // React stops this watch a moment after the hand has let go, and it may hold something else by then.
    const check = (): void => void (hand.held !== held || reading.get() || hand.putBack());
    stopReading = reading.subscribe(check);
    check();
  }
  // A grid's slots appear one by one, and one pass marks them all.
  let isDue = false;
  const onNewSlot = (): void => {
    isDue = true;
    queueMicrotask(() => {
      if (isDue && hand.held === held) read();
      isDue = false;
    });
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== "Escape") return;
    event.preventDefault();
    event.stopImmediatePropagation();
    hideRelease(event);
    hand.putBack();
  };
  const onPointerDown = (event: PointerEvent): void => pressOutside(hand, event);
  const onBlur = (): void => hand.putBack();
  window.addEventListener("keydown", onKeyDown, true);
  window.addEventListener("pointerdown", onPointerDown, true);
  window.addEventListener("blur", onBlur);
  hand.onNewSlot = onNewSlot;
  // A move that it was picked up from may be refused, which changes nothing in the world.
  const stopPreviews = hand.state.subscribe(({ previews }, before) => {
    if (hand.held === held && previews !== before.previews) read();
  });
  read();

  return () => {
    window.removeEventListener("keydown", onKeyDown, true);
    window.removeEventListener("pointerdown", onPointerDown, true);
    window.removeEventListener("blur", onBlur);
    if (hand.onNewSlot === onNewSlot) hand.onNewSlot = undefined;
    isDue = false;
    stopReading?.();
    stopPreviews();
    markTakers(hand);
  };
}
