"use client";

import { Component, useCallback, useState, type ReactNode } from "react";
import { useLayoutEffect } from "../../react/use-layout-effect.js";
import { serveKeyboard } from "../../input/native/typing.js";
import { useSettings } from "../settings/settings.js";
import { Typing } from "./typing.js";

/** A canvas's renderer cannot draw a keyboard. React logs that, and the game goes on without one. */
class Fuse extends Component<{ onBlown: () => void; children: ReactNode }, { isBlown: boolean }> {
  override state = { isBlown: false };

  static getDerivedStateFromError(): { isBlown: boolean } {
    return { isBlown: true };
  }

  override componentDidCatch(): void {
    this.props.onBlown();
  }

  override render(): ReactNode {
    return this.state.isBlown ? null : this.props.children;
  }
}

/**
 * Opens the on-screen keyboard when a pad accepts on one of the game's own text fields.
 * `GamepadControls` has one inside, so mount it only beside your own calls of `sendControl`.
 */
export function NativeFieldKeyboard(): ReactNode {
  const isOn = useSettings().keyboard !== "never";
  const [opened, setOpened] = useState<{ element: HTMLElement; turn: number }>();
  const end = useCallback(() => setOpened(undefined), []);

  useLayoutEffect(() => {
    if (!isOn) return;
    let turn = 0;
    const stop = serveKeyboard((element) => setOpened({ element, turn: turn++ }));
    return () => {
      stop();
      end();
    };
  }, [isOn, end]);

  if (!opened) return null;
  return (
    <Fuse key={opened.turn} onBlown={end}>
      <Typing element={opened.element} onEnd={end} />
    </Fuse>
  );
}
