"use client";

import type { RefObject } from "react";
import { focusStop, stopsIn } from "../../input/focus/stops.js";
import { activeElementNear } from "../../input/page.js";
import { useLayoutEffect } from "../../react/use-layout-effect.js";

/** Keeps the focus on what is shown, whoever changes the tab. */
export function useTabFocus(ref: RefObject<HTMLElement | null>, selected?: string): void {
  useLayoutEffect(() => {
    const root = ref.current!;
    const list = root.firstElementChild!;
    // A panel that was just hidden holds the focus until the browser next renders.
    const holder = Array.from(root.children).find((each) => each.contains(activeElementNear(root)));
    const tab = list.querySelector<HTMLElement>('[aria-selected="true"]');
    if (tab && (holder === list || holder?.hasAttribute("hidden"))) focusStop(tab);
  }, [ref, selected]);

  // A panel is a tab stop only if it has none inside. Otherwise a pad would need one more press.
  useLayoutEffect(() => {
    const panel = Array.from(ref.current!.children).find(
      (each, at) => at && !each.matches("[hidden]"),
    );
    if (panel && stopsIn(panel).length === 0) panel.setAttribute("tabindex", "0");
    else panel?.removeAttribute("tabindex");
  });
}
