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

/** Stops an event for both React's handlers and native listeners. */
export function stopEvent(event: SyntheticEvent): void {
  event.stopPropagation();
  // For apps whose React root is the document, where an engine may listen too.
  event.nativeEvent.stopImmediatePropagation();
}

/**
 * Hides a key's press and release from the game. If the key was already held, the game still gets
 * the release.
 */
export function hideKey(event: KeyboardEvent): void {
  stopEvent(event);
  if (!event.repeat) hideRelease(event.nativeEvent);
}

/** Props that keep clicks and touches from the scene beneath, after calling the `own` handlers. */
export function shieldPointer(
  own: PointerHandlers = {},
): Record<string, (event: SyntheticEvent) => void> {
  const shield = (name: keyof PointerHandlers) => (event: SyntheticEvent) => {
    stopEvent(event);
    hideRelease(event.nativeEvent);
    own[name]?.(event as never);
  };
  return Object.fromEntries(POINTER_HANDLERS.map((name) => [name, shield(name)]));
}
