import { hideRelease } from "../../../input/hide-release.js";
import { pageOf } from "../../../input/page.js";
import type { Hand, Held } from "../hand/hand.js";
import { pressOutside } from "./press-outside.js";
import { watchVisibility } from "./visibility.js";

/**
 * Runs while an item is held. Handles presses outside the slots, and puts the item back on Escape,
 * when the window loses the focus, or when the item's slot is hidden.
 */
export function watchPage(hand: Hand, held: Held): () => void {
  const { window } = pageOf(held.element);
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== "Escape") return;
    event.preventDefault();
    event.stopImmediatePropagation();
    hideRelease(event);
    hand.putBack();
  };
  const onPointerDown = (event: PointerEvent): void => pressOutside(hand, event);
  const onBlur = (): void => hand.putBack();
  const stopWatchingSlot = watchVisibility(
    held.element,
    () => hand.held === held && hand.putBack(),
  );
  window.addEventListener("keydown", onKeyDown, true);
  window.addEventListener("pointerdown", onPointerDown, true);
  window.addEventListener("blur", onBlur);
  return () => {
    stopWatchingSlot();
    window.removeEventListener("keydown", onKeyDown, true);
    window.removeEventListener("pointerdown", onPointerDown, true);
    window.removeEventListener("blur", onBlur);
  };
}
