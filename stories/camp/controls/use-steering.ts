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

/** A host rate-limits requests, so a stick's lean is rounded to steps, and sent when that changes. */
const STICK_STEPS = 4;

function stickDirections(): Point[] {
  return (navigator.getGamepads?.() ?? [])
    .map((pad) => ({ x: pad?.axes[0] ?? 0, y: pad?.axes[1] ?? 0 }))
    .filter(({ x, y }) => Math.hypot(x, y) > STICK_DEAD_ZONE);
}

function sumOf(directions: Point[]): Point {
  const sum = (axis: keyof Point): number =>
    Math.round(STICK_STEPS * directions.reduce((total, each) => total + each[axis], 0)) /
    STICK_STEPS;
  return { x: sum("x"), y: sum("y") };
}

/** Steers the player by keys and stick, except while a widget is taking the input. */
export function useSteering({ steer }: PlayerController): void {
  useEffect(() => {
    const held = new Map<string, Point>();
    let sent = { x: 0, y: 0 };
    function send(): void {
      const next = sumOf(widgetsHaveInput() ? [] : [...held.values(), ...stickDirections()]);
      if (next.x !== sent.x || next.y !== sent.y) steer((sent = next));
    }
    function onKeyDown(event: KeyboardEvent): void {
      const direction = KEYS[event.code];
      if (!direction || event.ctrlKey || event.metaKey || event.defaultPrevented) return;
      event.preventDefault();
      held.set(event.code, direction);
      send();
    }
    const lifetime = new AbortController();
    window.addEventListener("keydown", onKeyDown, lifetime);
    window.addEventListener("keyup", ({ code }) => (held.delete(code), send()), lifetime);
    window.addEventListener("blur", () => (held.clear(), send()), lifetime);
    let frame = requestAnimationFrame(function poll() {
      send();
      frame = requestAnimationFrame(poll);
    });
    return () => {
      lifetime.abort();
      cancelAnimationFrame(frame);
    };
  }, [steer]);
}
