"use client";

import { useEffect, useMemo, useState, type ReactNode } from "react";
import type { ControlPress } from "../../input/control.js";
import { saveFocusSnapshot } from "../../input/focus/focus-recovery.js";
import { focusedElement } from "../../input/focus/scope.js";
import { watchGamepads, type GamepadOptions } from "../../input/gamepad.js";
import { describeButtons, type PadButton, type PadFamily } from "../../input/pad-labels.js";
import { sendControl } from "../../input/send-control.js";
import { useLatest } from "../../react/use-latest.js";
import { useLayoutEffect } from "../../react/use-layout-effect.js";
import { NativeFieldKeyboard } from "../native-field/native-field-keyboard.js";
import { setPadInUse } from "../shared/use-pad-in-use.js";

/** The props of {@link GamepadControls}. */
export interface GamepadControlsProps extends GamepadOptions {
  /**
   * Whether a gamepad moves the focus and presses widgets. Turn it off while the gamepad steers the
   * player. Fields being edited and dialogs still work.
   * @default true
   */
  navigate?: boolean;
  /**
   * The family whose labels the prompts show. Without it, a gamepad that lacks the standard mapping
   * shows its buttons' numbers, from 1.
   * @default that of the pad last pressed, or "xbox" if its name does not tell
   */
  family?: PadFamily | null;
  /** Draws the game's own glyph for a button. If it returns nothing, the label is shown. */
  glyphs?: ((button: PadButton) => ReactNode) | null;
  /** Gets each press that no widget took. */
  onUnhandled?: (press: ControlPress) => void;
}

/**
 * Lets gamepads operate the widgets and native controls, with spatial navigation. Mount it once. It
 * polls only while a gamepad is connected, and renders only the keyboard for native fields.
 *
 * - If the focused element is removed, disabled or hidden, the next direction focuses a neighbour.
 * - A button that is held when its gamepad connects, or while the game lacks the focus, is ignored
 *   until it is released.
 * - The same control from two gamepads within a frame of each other is one press.
 * - A game in a same-origin iframe counts as focused unless its host page has focused something.
 * - A second window gets the presses while it has the focus and holds a `Button`, a field or a
 *   `useControls` element.
 */
export function GamepadControls(props: GamepadControlsProps): ReactNode {
  const getProps = useLatest(props);
  const [pad, setPad] = useState<Pick<Gamepad, "id" | "mapping">>();
  // By value, since new buttons render every widget that shows a prompt.
  const described = JSON.stringify(describeButtons(pad, props));
  const buttons = useMemo(() => JSON.parse(described) as PadButton[], [described]);
  const { glyphs } = props;
  useLayoutEffect(() => setPadInUse({ buttons, glyphs }), [buttons, glyphs]);
  useLayoutEffect(() => () => setPadInUse(undefined), []);

  useEffect(() => {
    let focused: Element | null = null;
    return watchGamepads({
      getOptions: getProps,
      onPadInUse: ({ id, mapping }) => setPad({ id, mapping }),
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
