import type { GameStore } from "inkpost/store";
import { useEffect } from "react";

/**
 * The longest time step, in seconds. A hidden tab gets no frames, and must not catch up in one
 * tick.
 */
const LONGEST_FRAME = 0.1;

/** Ticks the store once a frame, as a game's own loop would. */
export function useClock(store: Pick<GameStore, "tick">, isRunning = true): void {
  useEffect(() => {
    if (!isRunning) return;
    let last: number | undefined;
    let frame = requestAnimationFrame(function step(now) {
      store.tick(Math.min((now - (last ?? now)) / 1000, LONGEST_FRAME));
      last = now;
      frame = requestAnimationFrame(step);
    });
    return () => cancelAnimationFrame(frame);
  }, [store, isRunning]);
}
