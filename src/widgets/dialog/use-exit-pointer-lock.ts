"use client";

import { useEffect, type RefObject } from "react";
import { pageOf } from "../../input/page.js";

/**
 * Ends a pointer lock, under which every click goes to the canvas. With `exitsLaterLocks`, it also
 * ends any lock that is granted while the component is mounted.
 */
export function useExitPointerLock(
  element: RefObject<Element | null>,
  exitsLaterLocks: boolean,
): void {
  useEffect(() => {
    const documents = [pageOf(element.current).document, pageOf().document];
    const exitLock = (): void => {
      for (const each of documents) if (each.pointerLockElement) each.exitPointerLock();
    };
    exitLock();
    if (!exitsLaterLocks) return;
    // The click that opened a dialog may have asked for a lock, which is granted later.
    for (const each of documents) each.addEventListener("pointerlockchange", exitLock);
    return () => {
      for (const each of documents) each.removeEventListener("pointerlockchange", exitLock);
    };
  }, [element, exitsLaterLocks]);
}
