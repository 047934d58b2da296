"use client";

import {
  useEffect,
  useRef,
  type ComponentProps,
  type KeyboardEvent,
  type MouseEvent,
  type PointerEvent,
  type RefObject,
} from "react";
import type { Control } from "../../../input/control.js";
import { belongsToIme } from "../../../input/keyboard.js";
import type { ItemCommand } from "../../settings/items.js";
import { hideKey, shieldPointer } from "../../shared/isolate.js";
import { useControls } from "../../shared/use-controls.js";
import { runCommand, runPrimaryPress } from "../hand/commands.js";
import type { Hand, Held } from "../hand/hand.js";
import { trackPress, spotOf } from "../pointer/drag-and-drop.js";
import { allowTouchDrag } from "../pointer/touch-scroll.js";

const KEY_COMMANDS: Readonly<Record<string, ItemCommand>> = {
  Enter: "take",
  " ": "use",
  Backspace: "split",
  Delete: "drop",
};

/** A pad has few buttons, so two of them mean one thing to an empty hand and another to a full one. */
const PAD_COMMANDS: Partial<
  Record<Control, readonly [empty: ItemCommand | null, full: ItemCommand]>
> = {
  accept: ["take", "take"],
  space: ["use", "drop"],
  erase: ["split", "send"],
  cancel: [null, "cancel"],
};

function commandOfKey(event: KeyboardEvent): ItemCommand | undefined {
  const { key, shiftKey, ctrlKey, metaKey, altKey, nativeEvent } = event;
  if (ctrlKey || metaKey || altKey || belongsToIme(nativeEvent)) return undefined;
  return key === "Enter" && shiftKey ? "send" : KEY_COMMANDS[key];
}

interface SlotInputOptions {
  readonly ref: RefObject<HTMLElement | null>;
  readonly hand: Hand | undefined;
  /** The game's own handlers, which run first. */
  readonly own: ComponentProps<"div">;
}

/** Turns each device's presses on a slot into commands. Returns the handlers for the slot's element. */
export function useSlotInput({ ref, hand, own }: SlotInputOptions): ComponentProps<"div"> {
  const pointer = useRef<Held["by"]>("mouse");
  function run(command: ItemCommand, by: Held["by"], at?: Held["at"]): void {
    const press = { element: ref.current!, by, at };
    if (hand && command === "take") runPrimaryPress(hand, press);
    else if (hand) runCommand(hand, command, press);
  }

  useEffect(() => allowTouchDrag(ref.current!), [ref]);
  useControls(ref, ({ control, repeat }) => {
    const command = hand && PAD_COMMANDS[control]?.[hand.held ? 1 : 0];
    if (command && !repeat) run(command, "keys");
    return !!command;
  });

  // eslint-disable-next-line react-hooks/refs -- it only wraps the handlers, and calls none
  const shielded = shieldPointer({
    ...own,
    onPointerDown(event: PointerEvent<HTMLDivElement>) {
      own.onPointerDown?.(event);
      pointer.current = event.pointerType === "touch" ? "touch" : "mouse";
      if (!hand || event.button !== 0 || event.defaultPrevented) return;
      trackPress(hand, event.nativeEvent, { element: ref.current!, by: pointer.current });
    },
    onClick(event: MouseEvent<HTMLDivElement>) {
      own.onClick?.(event);
      if (event.defaultPrevented) return;
      const command = event.shiftKey ? "send" : event.altKey || event.ctrlKey ? "split" : "take";
      // A screen reader's click has no pointer.
      const by = event.detail === 0 ? "keys" : pointer.current;
      run(command, by, by === "mouse" ? spotOf(event.nativeEvent) : undefined);
    },
    onContextMenu(event: MouseEvent<HTMLDivElement>) {
      own.onContextMenu?.(event);
      if (event.defaultPrevented) return;
      event.preventDefault();
      // Android fires `contextmenu` for a long press, which `trackPress` already handles.
      if (pointer.current === "touch") return;
      run(hand?.held ? "split" : "use", "mouse", spotOf(event.nativeEvent));
    },
  });

  function onKeyDown(event: KeyboardEvent<HTMLDivElement>): void {
    own.onKeyDown?.(event);
    const command = commandOfKey(event);
    if (!hand || !command || event.defaultPrevented) return;
    event.preventDefault();
    hideKey(event);
    if (!event.repeat) run(command, "keys");
  }

  /** A click must not focus the slot, or the arrows and Space would no longer reach the game. */
  function onMouseDownCapture(event: MouseEvent<HTMLDivElement>): void {
    own.onMouseDownCapture?.(event);
    event.preventDefault();
  }

  return { ...shielded, onKeyDown, onMouseDownCapture };
}
