"use client";

import { useEffect, type RefObject } from "react";
import { listenForControls, type ControlHandler } from "../../input/control.js";
import { announceRoot } from "../../input/roots.js";
import { useLatest } from "../../react/use-latest.js";

/** Hears the controls that are sent while the focus is in `element` and that no widget there takes. */
export function useControls(element: RefObject<Element | null>, handler: ControlHandler): void {
  const getHandler = useLatest(handler);
  // After every render, since the element may come and go.
  useEffect(() => {
    if (element.current) return listenForControls(element.current, (press) => getHandler()(press));
  });
  useEffect(() => (element.current ? announceRoot(element.current) : undefined));
}
