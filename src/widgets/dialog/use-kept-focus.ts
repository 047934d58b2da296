"use client";

import { useEffect, type RefObject } from "react";
import { offerControl } from "../../input/control.js";
import { focusIn, isUsable } from "../../input/focus/tree.js";
import { hideRelease } from "../../input/hide-release.js";
import { controlOfKey } from "../../input/keyboard.js";
import { holdsFocus, pageOf } from "../../input/page.js";

/** Turns Escape into the control `cancel`, which the browser is then not to act on. */
export function offerCancel(target: EventTarget, event: KeyboardEvent): void {
  if (controlOfKey(event) !== "cancel") return;
  event.preventDefault();
  offerControl(target, { control: "cancel", device: "keyboard", repeat: event.repeat });
}

/** Takes back a focus that has dropped to the page, where the game would get the keys. */
export function useKeptFocus(ref: RefObject<HTMLElement | null>, isModal: boolean): void {
  useEffect(() => {
    const dialog = ref.current;
    if (!dialog || !isModal) return;
    const { document, window } = pageOf(dialog);

    // Only the top dialog succeeds, since the others are inert.
    const reclaim = (): boolean => {
      const focused = focusIn(document);
      if ((focused && isUsable(focused)) || !document.hasFocus()) return false;
      dialog.focus({ preventScroll: true });
      return holdsFocus(dialog);
    };
    const catchKey = (event: KeyboardEvent): void => {
      if (!reclaim()) return;
      event.stopImmediatePropagation();
      if (!event.repeat) hideRelease(event);
      offerCancel(dialog, event);
    };

    // No event tells of a focused element that is removed or disabled.
    const watcher = new window.MutationObserver(reclaim);
    watcher.observe(dialog, { subtree: true, childList: true, attributeFilter: ["disabled"] });
    window.addEventListener("keydown", catchKey, true);
    return () => {
      watcher.disconnect();
      window.removeEventListener("keydown", catchKey, true);
    };
  }, [ref, isModal]);
}
