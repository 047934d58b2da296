import { widgetsHaveInput } from "inkpost";
import type { Point } from "inkpost/store";
import { useEffect } from "react";
import type { Pilot } from "./pilot.js";

const KEYS: Record<string, Point> = {
  KeyW: { x: 0, y: -1 },
  ArrowUp: { x: 0, y: -1 },
  KeyS: { x: 0, y: 1 },
  ArrowDown: { x: 0, y: 1 },
  KeyA: { x: -1, y: 0 },
  ArrowLeft: { x: -1, y: 0 },
  KeyD: { x: 1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
};
const STICK_DEAD_ZONE = 0.3;

// A host limits requests, so a heading is sent when it turns by a notch, and now and then.
const NOTCH = Math.PI / 8;
const RESEND_MS = 200;

function stickLeans(): Point[] {
  return (navigator.getGamepads?.() ?? [])
    .map((pad) => ({ x: pad?.axes[0] ?? 0, y: pad?.axes[1] ?? 0 }))
    .filter(({ x, y }) => Math.hypot(x, y) > STICK_DEAD_ZONE);
}

function headingOf(ways: Point[]): number | null {
  const sum = (axis: keyof Point): number => ways.reduce((total, way) => total + way[axis], 0);
  const [x, y] = [sum("x"), sum("y")];
  return x || y ? Math.round(Math.atan2(y, x) / NOTCH) * NOTCH : null;
}

/** Steers the player by keys and stick, except while a widget has them. */
export function useSteering({ steer }: Pilot): void {
  useEffect(() => {
    const held = new Map<string, Point>();
    const lifetime = new AbortController();
    function onKeyDown(event: KeyboardEvent): void {
      const way = KEYS[event.code];
      if (!way || event.ctrlKey || event.metaKey || event.defaultPrevented) return;
      event.preventDefault();
      held.set(event.code, way);
    }
    window.addEventListener("keydown", onKeyDown, lifetime);
    window.addEventListener("keyup", ({ code }) => held.delete(code), lifetime);
    window.addEventListener("blur", () => held.clear(), lifetime);

    let sent = { heading: null as number | null, at: 0 };
    let frame = requestAnimationFrame(function poll(now) {
      const heading = widgetsHaveInput() ? null : headingOf([...held.values(), ...stickLeans()]);
      if (heading !== sent.heading || (heading !== null && now - sent.at > RESEND_MS)) {
        steer(heading);
        sent = { heading, at: now };
      }
      frame = requestAnimationFrame(poll);
    });
    return () => {
      lifetime.abort();
      cancelAnimationFrame(frame);
    };
  }, [steer]);
}
