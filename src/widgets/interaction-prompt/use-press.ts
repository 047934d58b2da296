"use client";

import { useEffect, type RefObject } from "react";
import { listenForControls, type Control, type ControlPress } from "../../input/control.js";
import { focusedElement } from "../../input/focus/scope.js";
import { isUsable } from "../../input/focus/tree.js";
import { hideRelease } from "../../input/hide-release.js";
import { listenForHotkeys, type Modifier } from "../../input/keyboard.js";
import { pageOf } from "../../input/page.js";
import { gameRoots, registerRoot } from "../../input/roots.js";
import { widgetsHaveInput } from "../../input/send-control.js";
import { useLatest } from "../../react/use-latest.js";

const TAKES_LETTERS = `textarea, select, [contenteditable]:not([contenteditable="false" i]), [role="menu"],
  input:not([type="button"], [type="checkbox"], [type="radio"], [type="range"], [type="submit"])`;

/** Whether the player is typing, in a dialog or a menu, or moving an item. */
export const isInputTaken = (): boolean =>
  widgetsHaveInput() ||
  !!focusedElement()?.closest(TAKES_LETTERS) ||
  gameRoots().some((root) => root.querySelector(".ink-slot[data-held]"));

/** Whether the focus is on something that Enter, Space or a pad's `accept` would operate. */
function isControlFocused(prompt: Element): boolean {
  const focused = focusedElement();
  return !!focused && !focused.matches("canvas") && !focused.contains(prompt);
}

function isHotkey({ key = "", code }: KeyboardEvent, modifier: Modifier, hotkey: string): boolean {
  // Some layouts have a character such as @ only with AltGr.
  if (modifier) return modifier === "AltGraph" && key === hotkey && /^[^\w ]$/.test(key);
  if (code === hotkey || key.toLowerCase() === hotkey.toLowerCase()) return true;
  // A Cyrillic or Greek layout has no E, but its keyboards print one on the key `KeyE`.
  return /^[^\p{ASCII}\p{Script=Latin}]+$/u.test(key) && code === `Key${hotkey.toUpperCase()}`;
}

interface PressOptions {
  readonly hotkey: string;
  readonly control: Control;
  /** Without it, the presses are left to the game. */
  readonly onPress: (() => void) | undefined;
}

/** Calls `onPress` for the prompt's key or pad button, when no widget has a better claim to it. */
export function usePress(ref: RefObject<HTMLElement | null>, options: PressOptions): void {
  const getOptions = useLatest(options);
  useEffect(() => {
    const prompt = ref.current!;
    const isFree = (): boolean => !!getOptions().onPress && isUsable(prompt) && !isInputTaken();

    function onKeyDown(event: KeyboardEvent, modifier: Modifier): void {
      const { key, repeat } = event;
      if (repeat || !isHotkey(event, modifier, getOptions().hotkey) || !isFree()) return;
      if ((key === "Enter" || key === " ") && isControlFocused(prompt)) return;
      // Without this, the letter would be typed into a field that the verb opens.
      event.preventDefault();
      event.stopPropagation();
      hideRelease(event);
      getOptions().onPress?.();
    }

    function onControl({ control, repeat }: ControlPress, target: EventTarget): boolean {
      if (control !== getOptions().control || repeat || !isFree()) return false;
      // While the pad is the game's, a press goes to the document and operates nothing.
      const isNavigating = target !== pageOf().document;
      if (isNavigating && control === "accept" && isControlFocused(prompt)) return false;
      getOptions().onPress?.();
      return true;
    }

    const { document } = pageOf(prompt);
    const stops = [...new Set([document, pageOf().document])].map((each) =>
      listenForControls(each, onControl),
    );
    stops.push(listenForHotkeys(document, onKeyDown), registerRoot(prompt));
    return () => {
      for (const stop of stops) stop();
    };
  }, [ref, getOptions]);
}
