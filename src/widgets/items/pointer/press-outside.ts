import { suppressRestOfPress } from "../../../input/suppress-press.js";
import type { Hand, Held, ViewportSpot } from "../hand/hand.js";
import {
  canSwipe,
  pixelsBetween,
  gestureOf,
  hasSecondButton,
  spotOf,
  startGesture,
} from "./gesture.js";
import { isOverItemWidget, isOverScene } from "./scene.js";
import { isOverScrollBar } from "./scrollers.js";
import { isVisible } from "./visibility.js";

/** A finger that moves further than this is swiping, and not tapping. */
const TAP_DISTANCE = 10;

/** Calls `onTap` at the release. A swipe or a cancelled press leaves the item picked up. */
function trackTap(hand: Hand, start: PointerEvent, onTap: (at: ViewportSpot) => void): void {
  const { held } = hand;
  const gesture = startGesture(hand, start, {
    onMove(event) {
      if (canSwipe(start) && pixelsBetween(start, event) > TAP_DISTANCE) gesture.stop();
      else if (hasSecondButton(event)) hand.putBack();
    },
    onRelease(event) {
      if (held && hand.held === held && isVisible(held.element)) onTap(spotOf(event));
    },
  });
}

/** Handles a press, and returns whether to hide it from the game. */
function takePress(hand: Hand, held: Held, event: PointerEvent): boolean {
  const at = spotOf(event);
  if (event.button !== 0) {
    hand.putBack();
    return true;
  }
  // The player may be scrolling to a slot, so the item stays picked up.
  if (isOverScrollBar(at)) return false;
  const apply = hand.aimAt(held, { at, isClick: true });
  if (apply === "kept") return false;
  if (!apply && isOverScene(hand, held, at)) {
    trackTap(hand, event, (end) =>
      isOverScene(hand, held, end) ? hand.drop(held) : hand.putBack(),
    );
    return true;
  }
  const finish = apply ?? (() => hand.putBack());
  if (canSwipe(event)) trackTap(hand, event, finish);
  else finish();
  return !!apply;
}

/** Handles a press outside the item widgets while an item is held. */
export function pressOutside(hand: Hand, event: PointerEvent): void {
  const { held } = hand;
  if (!held) return;
  // A slot of another group has another hand. Were both hands full, one click would drop two items.
  const slot = spotOf(event).element.closest<HTMLElement>(".ink-slot");
  if (slot && !hand.slots.has(slot) && !gestureOf(hand)) return hand.putBack();
  if (isOverItemWidget(spotOf(event))) return;
  const earlier = gestureOf(hand);
  // A second finger steers during a drag. Otherwise the two are a pinch, and neither is a tap.
  if (earlier) return earlier.isDragging ? undefined : earlier.stop();
  if (!isVisible(held.element)) return hand.putBack();
  if (!takePress(hand, held, event)) return;
  event.preventDefault();
  suppressRestOfPress(event, held.element);
}
