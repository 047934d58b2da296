"use client";

import { useRef, type RefObject } from "react";
import { activeDialog } from "../../input/focus/scope.js";
import { pageOf } from "../../input/page.js";
import { gameRoots } from "../../input/roots.js";
import { useLayoutEffect } from "../../react/use-layout-effect.js";
import { placePopup } from "../shared/place-popup.js";
import { liftToTopLayer } from "../shared/top-layer.js";

/**
 * Keeps the list of toasts at its parent's place, and above each dialog and fullscreen element. The
 * top layer is ordered by arrival, so the list enters it again after each of those.
 */
export function useStayOnTop(ref: RefObject<HTMLElement | null>, hasToasts: boolean): void {
  const covered = useRef<readonly unknown[]>([]);
  // After every render, since the list's size may have changed.
  useLayoutEffect(() => {
    const list = ref.current!;
    // The list is open before its first toast, since a hidden widget announces nothing.
    liftToTopLayer(list);
    if (!hasToasts) return;
    const { document, window } = pageOf(list);
    const place = (): void =>
      void placePopup(list, list.parentElement!, { side: "bottom", align: "center" });
    function rise(): void {
      const above = [activeDialog(), document.fullscreenElement];
      if (above.some((element) => element && !covered.current.includes(element))) {
        list.hidePopover?.();
        liftToTopLayer(list);
      }
      covered.current = above;
      place();
    }
    rise();
    const dialogs = new window.MutationObserver(rise);
    for (const root of gameRoots())
      dialogs.observe(root, { subtree: true, attributeFilter: ["open"] });
    document.addEventListener("fullscreenchange", rise);
    for (const type of ["resize", "scroll"]) window.addEventListener(type, place, true);
    return () => {
      dialogs.disconnect();
      document.removeEventListener("fullscreenchange", rise);
      for (const type of ["resize", "scroll"]) window.removeEventListener(type, place, true);
    };
  });
}
