import { widgetsHaveInput } from "inkpost";
import type { Point } from "inkpost/store";
import { useEffect } from "react";
import type { PlayerController } from "./player-controller.js";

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

// A host rate-limits requests, so the heading is rounded to steps. It is sent when it changes, and
// again at intervals while the player walks.
const HEADING_STEP = Math.PI / 8;
const RESEND_MS = 200;

function stickDirections(): Point[] {
  return (navigator.getGamepads?.() ?? [])
    .map((pad) => ({ x: pad?.axes[0] ?? 0, y: pad?.axes[1] ?? 0 }))
    .filter(({ x, y }) => Math.hypot(x, y) > STICK_DEAD_ZONE);
}

function headingOf(directions: Point[]): number | null {
  const sum = (axis: keyof Point): number =>
    directions.reduce((total, direction) => total + direction[axis], 0);
  const [x, y] = [sum("x"), sum("y")];
  return x || y ? Math.round(Math.atan2(y, x) / HEADING_STEP) * HEADING_STEP : null;
}

/** Steers the player by keys and stick, except while a widget is taking the input. */
export function useSteering({ steer }: PlayerController): void {
  useEffect(() => {
    const held = new Map<string, Point>();
    const lifetime = new AbortController();
    function onKeyDown(event: KeyboardEvent): void {
      const direction = KEYS[event.code];
      if (!direction || event.ctrlKey || event.metaKey || event.defaultPrevented) return;
      event.preventDefault();
      held.set(event.code, direction);
    }
    window.addEventListener("keydown", onKeyDown, lifetime);
    window.addEventListener("keyup", ({ code }) => held.delete(code), lifetime);
    window.addEventListener("blur", () => held.clear(), lifetime);

    let sent = { heading: null as number | null, at: 0 };
    let frame = requestAnimationFrame(function poll(now) {
      const heading = widgetsHaveInput()
        ? null
        : headingOf([...held.values(), ...stickDirections()]);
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
