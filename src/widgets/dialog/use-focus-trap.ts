"use client";

import { useEffect, type RefObject } from "react";
import { offerControl } from "../../input/control.js";
import { focusIn, isUsable } from "../../input/focus/tree.js";
import { hideRelease } from "../../input/hide-release.js";
import { controlOfKey } from "../../input/keyboard.js";
import { holdsFocus, pageOf } from "../../input/page.js";

/** Turns Escape into the control `cancel`, and prevents the browser's default action. */
export function offerCancel(target: EventTarget, event: KeyboardEvent): void {
  if (controlOfKey(event) !== "cancel") return;
  event.preventDefault();
  offerControl(target, { control: "cancel", device: "keyboard", repeat: event.repeat });
}

/**
 * Completes a modal dialog's native focus trap. When the focused element is removed or disabled, the
 * focus drops to the page, where the game would get the keys. This hook brings it back.
 */
export function useFocusTrap(ref: RefObject<HTMLElement | null>, isModal: boolean): void {
  useEffect(() => {
    const dialog = ref.current;
    if (!dialog || !isModal) return;
    const { document, window } = pageOf(dialog);

    // Only the top dialog succeeds, since the others are inert.
    const recoverFocus = (): boolean => {
      const focused = focusIn(document);
      if ((focused && isUsable(focused)) || !document.hasFocus()) return false;
      dialog.focus({ preventScroll: true });
      return holdsFocus(dialog);
    };
    const catchKey = (event: KeyboardEvent): void => {
      if (!recoverFocus()) return;
      event.stopImmediatePropagation();
      if (!event.repeat) hideRelease(event);
      offerCancel(dialog, event);
    };

    // No event fires when the focused element is removed or disabled.
    const observer = new window.MutationObserver(recoverFocus);
    observer.observe(dialog, { subtree: true, childList: true, attributeFilter: ["disabled"] });
    window.addEventListener("keydown", catchKey, true);
    return () => {
      observer.disconnect();
      window.removeEventListener("keydown", catchKey, true);
    };
  }, [ref, isModal]);
}
