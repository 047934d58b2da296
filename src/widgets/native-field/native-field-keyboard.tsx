"use client";

import { Component, useCallback, useState, type ReactNode } from "react";
import { useLayoutEffect } from "../../react/use-layout-effect.js";
import { listenForKeyboardRequests } from "../../input/native/typing.js";
import { useSettings } from "../settings/settings.js";
import { TypingSession } from "./typing-session.js";

/**
 * A canvas's renderer throws on DOM elements. React logs the error, and the game goes on without a
 * keyboard.
 */
class KeyboardErrorBoundary extends Component<
  { onError: () => void; children: ReactNode },
  { hasFailed: boolean }
> {
  override state = { hasFailed: false };

  static getDerivedStateFromError(): { hasFailed: boolean } {
    return { hasFailed: true };
  }

  override componentDidCatch(): void {
    this.props.onError();
  }

  override render(): ReactNode {
    return this.state.hasFailed ? null : this.props.children;
  }
}

/**
 * Opens the on-screen keyboard when a gamepad accepts on one of the game's own text fields.
 * `GamepadControls` includes this component, so mount it only if you call `sendControl` yourself.
 *
 * - Each key is an ordinary edit: `beforeinput`, `input`, `maxLength` and undo all apply.
 * - In an `input`, Done raises `keydown` for Enter, and submits the form unless that is cancelled.
 *   In a `textarea`, Done only closes the keyboard. Cancel or a real key closes it and keeps the
 *   text.
 * - Accept clicks an `input` first. To keep the keyboard shut, call `preventDefault()` or move the
 *   focus in `onClick`, or give the field `inputMode="none"`.
 */
export function NativeFieldKeyboard(): ReactNode {
  const isOn = useSettings().keyboard !== "never";
  const [opened, setOpened] = useState<{ element: HTMLElement; requestId: number }>();
  const end = useCallback(() => setOpened(undefined), []);

  useLayoutEffect(() => {
    if (!isOn) return;
    let requestId = 0;
    const stop = listenForKeyboardRequests((element) =>
      setOpened({ element, requestId: requestId++ }),
    );
    return () => {
      stop();
      end();
    };
  }, [isOn, end]);

  if (!opened) return null;
  return (
    <KeyboardErrorBoundary key={opened.requestId} onError={end}>
      <TypingSession element={opened.element} onEnd={end} />
    </KeyboardErrorBoundary>
  );
}
