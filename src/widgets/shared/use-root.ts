"use client";

import { useEffect, type RefObject } from "react";
import { registerRoot } from "../../input/roots.js";

/** Lets pads find an element that is in a shadow root or in another window. */
export function useRoot(element: RefObject<Element | null>): void {
  useEffect(() => (element.current ? registerRoot(element.current) : undefined), [element]);
}
