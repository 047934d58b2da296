"use client";

import { useRef, type HTMLAttributes, type RefObject } from "react";
import { offerControl } from "../../input/control.js";
import { controlOfKey } from "../../input/keyboard.js";
import { activeElementNear } from "../../input/page.js";
import { useLayoutEffect } from "../../react/use-layout-effect.js";
import { hideKey } from "../shared/isolate.js";
import { releaseFocus } from "../shared/release-focus.js";
import { useControls } from "../shared/use-controls.js";

const READING_KEYS = /^(Arrow|Page|Home$|End$|Tab$| $)/;

/**
 * The log is one tab stop, however many names it holds. Accept moves the focus to a name, up and
 * down move between names, and cancel returns to the log.
 */
export function useLogControls(
  logRef: RefObject<HTMLElement | null>,
): HTMLAttributes<HTMLDivElement> {
  useControls(logRef, ({ control, repeat }) => {
    const log = logRef.current;
    if (!log) return false;
    const names = Array.from(log.querySelectorAll("button"));
    const at = names.findIndex((name) => name === activeElementNear(log));
    if (control === "cancel") {
      if (at < 0) releaseFocus(log);
      else log.focus();
    } else if (control === "accept") {
      if (repeat) return true;
      const { bottom } = log.getBoundingClientRect();
      if (at >= 0) names[at]?.click();
      else names.findLast((name) => name.getBoundingClientRect().bottom <= bottom)?.focus();
    } else if (at >= 0 && (control === "up" || control === "down")) {
      (names[at + (control === "up" ? -1 : 1)] ?? log).focus();
    } else return false;
    return true;
  });

  // When the focused name's line is dropped from the log, the log takes the focus.
  const focused = useRef<Element>(null);
  useLayoutEffect(() => {
    if (focused.current?.isConnected !== false) return;
    focused.current = null;
    logRef.current?.focus({ preventScroll: true });
  });

  return {
    onFocus: ({ target }) => void (focused.current = target),
    onBlur: () => void (focused.current = null),
    onKeyDown(event) {
      const control = controlOfKey(event.nativeEvent);
      const { target, repeat } = event;
      const isTaken = control && offerControl(target, { control, device: "keyboard", repeat });
      if (isTaken) event.preventDefault();
      if (isTaken || READING_KEYS.test(event.key)) hideKey(event);
    },
  };
}
