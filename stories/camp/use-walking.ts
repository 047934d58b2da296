import { widgetsHaveInput } from "inkpost";
import { Locomotor, Transform, type EntityId, type GameStore, type Point } from "inkpost/store";
import { useEffect } from "react";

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

const clamp = (value: number, low: number, high: number): number =>
  Math.min(high, Math.max(low, value));

export function walkTo(store: GameStore, entity: EntityId, { x, y }: Point): void {
  store.dispatch(Locomotor.GoToPoint({ entity, x: clamp(x, -14, 14), y: clamp(y, -4, 7) }));
}

function stickLeans(): Point[] {
  const leans = (navigator.getGamepads?.() ?? []).map((pad) => ({
    x: pad?.axes[0] ?? 0,
    y: pad?.axes[1] ?? 0,
  }));
  return leans.filter(({ x, y }) => Math.hypot(x, y) > STICK_DEAD_ZONE);
}

/** Steers the player by keys and stick. Typing never gets here, so only the pad needs a check. */
export function useWalking(store: GameStore, player: EntityId): void {
  useEffect(() => {
    const held = new Map<string, Point>();
    const lifetime = new AbortController();
    function onKeyDown(event: KeyboardEvent): void {
      const way = KEYS[event.code];
      if (!way || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      held.set(event.code, way);
    }
    window.addEventListener("keydown", onKeyDown, lifetime);
    window.addEventListener("keyup", ({ code }) => held.delete(code), lifetime);
    window.addEventListener("blur", () => held.clear(), lifetime);

    let wasSteering = false;
    let frame = requestAnimationFrame(function steer() {
      const ways = widgetsHaveInput() ? [] : [...held.values(), ...stickLeans()];
      const from = store.get(player, Transform);
      if (from && ways.length > 0)
        walkTo(
          store,
          player,
          ways.reduce((sum, way) => ({ x: sum.x + way.x, y: sum.y + way.y }), from),
        );
      else if (wasSteering) store.dispatch(Locomotor.Stop({ entity: player }));
      wasSteering = ways.length > 0;
      frame = requestAnimationFrame(steer);
    });
    return () => {
      lifetime.abort();
      cancelAnimationFrame(frame);
    };
  }, [store, player]);
}
