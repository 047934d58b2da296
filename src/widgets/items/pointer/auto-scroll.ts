import { pageOf } from "../../../input/page.js";
import type { Hand, ViewportSpot } from "../hand/hand.js";
import { holdsSlot } from "./scene.js";
import { AXES, scrollersOf, scrolls, viewOf, type Axis } from "./scrollers.js";

/** How near to an edge a drag scrolls, in pixels. */
const EDGE_SIZE = 32;
/** Pixels per millisecond, at the very edge. */
const MAX_SPEED = 0.8;
/** A drag that only crosses an edge does not scroll. */
const DELAY_MS = 200;
/** A slow frame must not skip rows. */
const MAX_FRAME_MS = 50;

/** From -1 at the first edge of `scroller` to 1 at the last. It is 0 away from both. */
function pullAt(spot: ViewportSpot, scroller: Element, axis: Axis): number {
  if (!scrolls(scroller, axis)) return 0;
  const view = viewOf(scroller);
  const [start, end] = [view[AXES[axis].start], view[AXES[axis].end]];
  const size = Math.min(EDGE_SIZE, (end - start) / 4);
  const nearness = (distance: number): number => Math.min(1, Math.max(0, 1 - distance / size));
  return nearness(end - spot[axis]) - nearness(spot[axis] - start);
}

/** Scrolls the innermost box that has `spot` at its edge and can go further. */
function scrollAt(spot: ViewportSpot, scrollers: Element[], elapsedMs: number): void {
  for (const scroller of scrollers) {
    const step = (axis: Axis): number => {
      const pull = pullAt(spot, scroller, axis);
      return Math.sign(pull) * Math.ceil(Math.abs(pull) * MAX_SPEED * elapsedMs);
    };
    const { scrollLeft, scrollTop } = scroller;
    scroller.scrollBy({ left: step("x"), top: step("y"), behavior: "instant" });
    if (scroller.scrollLeft !== scrollLeft || scroller.scrollTop !== scrollTop) return;
  }
}

/** Scrolls a box of slots while a drag rests at its edge. */
export function createAutoScroll(hand: Hand): { moveTo(spot: ViewportSpot): void; stop(): void } {
  let cancelFrame: (() => void) | undefined;
  let enteredAt: number | undefined;
  let lastFrameAt = 0;

  function moveTo(spot: ViewportSpot): void {
    cancelFrame?.();
    const { window } = pageOf(spot.element);
    const scrollers = scrollersOf(spot.element).filter(
      (each) => (pullAt(spot, each, "x") || pullAt(spot, each, "y")) && holdsSlot(hand, each),
    );
    if (scrollers.length === 0) return void (enteredAt = undefined);

    function onFrame(now: number): void {
      if (!hand.held) return;
      enteredAt ??= now;
      if (now - enteredAt > DELAY_MS)
        scrollAt(spot, scrollers, Math.min(now - lastFrameAt, MAX_FRAME_MS));
      lastFrameAt = now;
      frame = window.requestAnimationFrame(onFrame);
    }
    let frame = window.requestAnimationFrame(onFrame);
    cancelFrame = () => window.cancelAnimationFrame(frame);
  }
  return { moveTo, stop: () => cancelFrame?.() };
}
