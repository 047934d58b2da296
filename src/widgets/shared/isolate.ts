import type { KeyboardEvent, SyntheticEvent } from "react";
import { hideRelease } from "../../input/hide-release.js";

const POINTER_HANDLERS = [
  "onPointerDown",
  "onMouseDown",
  "onTouchStart",
  "onClick",
  "onAuxClick",
  "onDoubleClick",
  "onContextMenu",
  "onWheel",
] as const;

type PointerHandlers = { [Name in (typeof POINTER_HANDLERS)[number]]?: (event: never) => void };

export function stopHere(event: SyntheticEvent): void {
  event.stopPropagation();
  // For apps whose React root is the document, where an engine may listen too.
  event.nativeEvent.stopImmediatePropagation();
}

/** Keeps a key from the game. One that was down already still gets its release there. */
export function hideKey(event: KeyboardEvent): void {
  stopHere(event);
  if (!event.repeat) hideRelease(event.nativeEvent);
}

/** Props that keep clicks and touches from the scene beneath, after calling the `own` handlers. */
export function shieldPointer(
  own: PointerHandlers = {},
): Record<string, (event: SyntheticEvent) => void> {
  const shield = (name: keyof PointerHandlers) => (event: SyntheticEvent) => {
    stopHere(event);
    hideRelease(event.nativeEvent);
    own[name]?.(event as never);
  };
  return Object.fromEntries(POINTER_HANDLERS.map((name) => [name, shield(name)]));
}
