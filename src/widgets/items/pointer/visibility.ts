import { isUsable } from "../../../input/focus/tree.js";
import { pageOf } from "../../../input/page.js";
import { isPage, scrollersOf } from "./scrollers.js";

export const isVisible = (slot: Element): boolean =>
  isUsable(slot) && (slot.checkVisibility?.({ opacityProperty: true }) ?? true);

/**
 * Calls `onHidden` when the game hides `slot`: by a style, by `inert`, or by clipping it or moving it
 * off the screen. A slot that is only scrolled out of view is not hidden.
 */
export function watchVisibility(slot: Element, onHidden: () => void): () => void {
  const { window } = pageOf(slot);
  // A simulated DOM has no layout to watch.
  if (!window.IntersectionObserver) return () => {};

  // No event tells of a change of style, so it is polled.
  function poll(): void {
    if (isVisible(slot)) frame = window.requestAnimationFrame(poll);
    else onHidden();
  }
  let frame = window.requestAnimationFrame(poll);

  const outermost = scrollersOf(slot).at(-1) ?? slot;
  const observer = new window.IntersectionObserver(
    (entries) => entries.at(-1)!.intersectionRatio === 0 && onHidden(),
    { threshold: [0, 0.01] },
  );
  if (!isPage(outermost)) observer.observe(outermost);
  return () => {
    window.cancelAnimationFrame(frame);
    observer.disconnect();
  };
}
