"use client";

import { useState, type ReactNode } from "react";
import { useLayoutEffect } from "../../react/use-layout-effect.js";
import { isUsable } from "../../input/focus/tree.js";
import { needsKeyboard, TYPING_ATTRIBUTE } from "../../input/native/typing.js";
import { holdsFocus, pageOf } from "../../input/page.js";
import { OnScreenKeyboard } from "../on-screen-keyboard/on-screen-keyboard.js";
import type { KeyboardTarget } from "../on-screen-keyboard/target.js";
import { useKeyboard } from "../on-screen-keyboard/use-keyboard.js";
import { useControls } from "../shared/use-controls.js";
import { KeyboardPortal } from "./keyboard-portal.js";
import { finishTyping } from "./finish.js";
import { NativeField } from "./native-field.js";

/**
 * Calls `onEnd` when the field loses the focus, becomes unusable or gets a real key. Returns a
 * function that stops watching.
 */
function watchField(field: HTMLElement, onEnd: () => void): () => void {
  const { window } = pageOf(field);
  // A platform's keyboard blurs the window, and the field is still its active element.
  const check = (): void => {
    if (!holdsFocus(field) || !isUsable(field) || !needsKeyboard(field)) onEnd();
  };
  // No event tells of a field that is removed, disabled or hidden.
  let frame = window.requestAnimationFrame(function poll() {
    frame = window.requestAnimationFrame(poll);
    check();
  });
  field.addEventListener("blur", check);
  field.addEventListener("keydown", onEnd);
  window.addEventListener("pagehide", onEnd);
  return () => {
    window.cancelAnimationFrame(frame);
    field.removeEventListener("blur", check);
    field.removeEventListener("keydown", onEnd);
    window.removeEventListener("pagehide", onEnd);
  };
}

interface TypingSessionProps {
  element: HTMLElement;
  onEnd: () => void;
}

/** A pad's typing in one native field, from accept until done or cancel. */
export function TypingSession({ element, onEnd }: TypingSessionProps): ReactNode {
  const [field] = useState(() => new NativeField(element));
  const [firstText] = useState(() => field.text);

  function submit(): void {
    onEnd();
    finishTyping(element, { isChanged: field.text !== firstText });
  }
  function answer(text: string | null): void {
    if (text === null) return onEnd();
    field.replace(text);
    submit();
  }
  const target: KeyboardTarget = { field, props: field.props, submit, answer };
  const hasKeyboard = useKeyboard(target, "gamepad");

  useLayoutEffect(() => {
    field.resume();
    element.toggleAttribute(TYPING_ATTRIBUTE, true);
    return () => element.removeAttribute(TYPING_ATTRIBUTE);
  }, [field, element]);
  useLayoutEffect(() => watchField(element, onEnd), [element, onEnd]);

  useControls({ current: element }, ({ control, repeat }) => {
    if (control === "cancel") onEnd();
    else if (!hasKeyboard) return true;
    else if (control === "erase") field.erase();
    else if (control === "space") field.insert(" ");
    else if (control !== "menu") return false;
    else if (!repeat) submit();
    return true;
  });

  if (!hasKeyboard) return null;
  return (
    <KeyboardPortal field={element}>
      {(anchor) => <OnScreenKeyboard target={target} anchor={anchor} />}
    </KeyboardPortal>
  );
}
