"use client";

import { useEffect, type ReactNode } from "react";
import type { ControlPress } from "../../input/control.js";
import { saveFocusSnapshot } from "../../input/focus/focus-recovery.js";
import { focusedElement } from "../../input/focus/scope.js";
import { watchGamepads, type GamepadOptions } from "../../input/gamepad.js";
import { sendControl } from "../../input/send-control.js";
import { useLatest } from "../../react/use-latest.js";
import { NativeFieldKeyboard } from "../native-field/native-field-keyboard.js";

/** The props of {@link GamepadControls}. */
export interface GamepadControlsProps extends GamepadOptions {
  /**
   * Turn it off while the pad steers the player. Fields being edited and dialogs still work.
   * @default true
   */
  navigate?: boolean;
  /** Gets each press that no widget took. */
  onUnhandled?: (press: ControlPress) => void;
}

/**
 * Lets gamepads operate the widgets and native controls, with spatial navigation. Mount it once. It
 * renders only the keyboard for native fields.
 */
export function GamepadControls(props: GamepadControlsProps): ReactNode {
  const getProps = useLatest(props);
  useEffect(() => {
    let focused: Element | null = null;
    return watchGamepads({
      getOptions: getProps,
      // A mouse or the game moves the focus too, and no single event reports that across all roots.
      onPoll() {
        const before = focused;
        focused = focusedElement();
        if (focused !== before) saveFocusSnapshot();
      },
      onPress(press) {
        const { navigate, onUnhandled } = getProps();
        if (!sendControl(press.control, { ...press, navigate })) onUnhandled?.(press);
      },
    });
  }, [getProps]);
  return <NativeFieldKeyboard />;
}
