"use client";

import { useEffect, type RefObject } from "react";
import { pageOf } from "../../input/page.js";

/** Ends a pointer lock, under which every click goes to the canvas. With `keepsFree`, later ones too. */
export function useFreePointer(element: RefObject<Element | null>, keepsFree: boolean): void {
  useEffect(() => {
    const documents = [pageOf(element.current).document, pageOf().document];
    const free = (): void => {
      for (const each of documents) if (each.pointerLockElement) each.exitPointerLock();
    };
    free();
    if (!keepsFree) return;
    // The click that opened a dialog may have asked for a lock, which is granted later.
    for (const each of documents) each.addEventListener("pointerlockchange", free);
    return () => {
      for (const each of documents) each.removeEventListener("pointerlockchange", free);
    };
  }, [element, keepsFree]);
}
