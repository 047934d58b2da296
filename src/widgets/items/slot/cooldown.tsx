"use client";

import { useCallback, useRef, useSyncExternalStore, type ReactNode } from "react";
import { useLayoutEffect } from "../../../react/use-layout-effect.js";
import type { ItemCooldown } from "../../settings/items.js";
import { startTimeout } from "../../shared/timeout.js";

/** Whether the time `endsAt` is still to come. The component renders once more, when it has come. */
export function useIsCoolingDown(endsAt: number | undefined): boolean {
  const subscribe = useCallback(
    (onEnd: () => void) => {
      let cancel: (() => void) | undefined;
      // A timer may fire a little early.
      function wait(): void {
        const remaining = (endsAt ?? 0) - Date.now();
        if (remaining > 0) cancel = startTimeout(wait, remaining);
        else onEnd();
      }
      wait();
      return () => cancel?.();
    },
    [endsAt],
  );
  return useSyncExternalStore(
    subscribe,
    () => (endsAt ?? 0) > Date.now(),
    () => false,
  );
}

/** A shade that clears clockwise. The browser animates it, so React renders no frame of it. */
export function Cooldown({ endsAt, duration }: ItemCooldown): ReactNode {
  const circle = useRef<SVGCircleElement>(null);
  useLayoutEffect(() => {
    const remaining = endsAt - Date.now();
    if (!(remaining > 0 && remaining < Infinity)) return;
    const shaded = duration > remaining ? remaining / duration : 1;
    // Unlike a CSS animation, this one does not start again when a hidden bar is shown. jsdom has none.
    const sweep = circle.current!.animate?.(
      { strokeDasharray: [`${shaded} 1`, "0 1"] },
      { duration: remaining, fill: "forwards" },
    );
    return () => sweep?.cancel();
  }, [endsAt, duration]);
  return (
    <svg className="ink-item-cooldown" viewBox="-1 -1 2 2" aria-hidden>
      <circle ref={circle} r={0.75} pathLength={1} transform="scale(-1 1) rotate(-90)" />
    </svg>
  );
}
