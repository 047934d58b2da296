"use client";

import { useEffect, type RefObject } from "react";
import { listenForControls, type ControlHandler } from "../../input/control.js";
import { registerRoot } from "../../input/roots.js";
import { useLatest } from "../../react/use-latest.js";

/**
 * Calls `handler` for each control that is sent while the focus is in `element`, unless a widget
 * inside handles it.
 */
export function useControls(element: RefObject<Element | null>, handler: ControlHandler): void {
  const getHandler = useLatest(handler);
  // After every render, since the element may come and go.
  useEffect(() => {
    if (element.current) return listenForControls(element.current, (press) => getHandler()(press));
  });
  useEffect(() => (element.current ? registerRoot(element.current) : undefined));
}
