"use client";

import { useEffect, useRef, useState, type KeyboardEvent, type ReactNode } from "react";
import type { Control } from "../../../input/control.js";
import { controlOfKey } from "../../../input/keyboard.js";
import { activeElementNear, pageOf } from "../../../input/page.js";
import { suppressRestOfPress } from "../../../input/suppress-press.js";
import { useLayoutEffect } from "../../../react/use-layout-effect.js";
import { hideKey, shieldPointer } from "../../shared/isolate.js";
import { useControls } from "../../shared/use-controls.js";
import { Frame } from "../../slices/frame.js";
import { runVerb } from "../hand/commands.js";
import type { Hand, Held } from "../hand/hand.js";
import { watchVisibility } from "../pointer/visibility.js";
import type { ItemDetails } from "./details.js";
import { Floating } from "./floating.js";

interface VerbMenuProps {
  readonly hand: Hand;
  /** The item that the menu was opened for. */
  readonly menu: Held;
  /** What is in its slot now. */
  readonly item: ItemDetails | null;
}

const OTHER_KEYS: Readonly<Record<string, Control | "first" | "last">> = {
  " ": "accept",
  Tab: "cancel",
  Home: "first",
  End: "last",
};

const entriesOf = (list: Element): HTMLElement[] =>
  Array.from(list.querySelectorAll<HTMLElement>('[role="menuitem"]'));

/** An item's verbs, as an ARIA menu. It takes the focus, and gives it back when it closes. */
export function VerbMenu({ hand, menu, item }: VerbMenuProps): ReactNode {
  const ref = useRef<HTMLDivElement>(null);
  const previousFocus = useRef<HTMLElement>(null);
  const verbs = item?.id === menu.item ? [...new Set(item.verbs)] : [];
  const [firstCount] = useState(verbs.length);

  useLayoutEffect(() => {
    const list = ref.current!;
    previousFocus.current = activeElementNear(list) as HTMLElement | null;
    return () => {
      if (list.contains(activeElementNear(list)))
        previousFocus.current?.focus({ preventScroll: true });
    };
  }, []);
  // When verbs come or go, none has the focus, so that a press cannot run another than was meant.
  useEffect(() => {
    const list = ref.current!;
    if (verbs.length === 0) hand.closeMenu();
    else if (!list.contains(activeElementNear(list)))
      (verbs.length === firstCount ? entriesOf(list)[0]! : list).focus();
  });
  useEffect(() => watchVisibility(menu.element, () => hand.closeMenu()), [hand, menu]);

  useEffect(() => {
    const list = ref.current!;
    const { window } = pageOf(list);
    // The press that closes the menu does nothing else: it must not walk, attack or pick up.
    const onPointerDown = (event: PointerEvent): void => {
      if (event.composedPath().includes(list)) return;
      event.preventDefault();
      suppressRestOfPress(event, list);
      hand.closeMenu();
    };
    window.addEventListener("pointerdown", onPointerDown, true);
    return () => window.removeEventListener("pointerdown", onPointerDown, true);
  }, [hand]);

  function operate(control: (typeof OTHER_KEYS)[string], isRepeat: boolean): void {
    const entries = entriesOf(ref.current!);
    const at = entries.indexOf(activeElementNear(ref.current!) as HTMLElement);
    const next = { up: Math.max(0, at) - 1, down: (at + 1) % entries.length, first: 0, last: -1 }[
      control as string
    ];
    if (next !== undefined) entries.at(next)?.focus();
    else if (control === "accept" && !isRepeat && at >= 0) runVerb(hand, menu, verbs[at]!);
    else if (control === "cancel" && !isRepeat) hand.closeMenu();
  }
  useControls(ref, ({ control, repeat }) => {
    operate(control, repeat);
    return true;
  });
  function onKeyDown(event: KeyboardEvent): void {
    const control = OTHER_KEYS[event.key] ?? controlOfKey(event.nativeEvent);
    if (!control) return;
    event.preventDefault();
    hideKey(event);
    operate(control, event.repeat);
  }

  return (
    <Floating anchor={menu.element} className="ink-item-menu">
      <div
        ref={ref}
        role="menu"
        tabIndex={-1}
        aria-label={item?.name}
        data-ink-captures="gamepad"
        {...shieldPointer({ onContextMenu: (event: Event) => event.preventDefault() })}
        onKeyDown={onKeyDown}
        onBlur={({ currentTarget, relatedTarget }) => {
          // The end of a long press may focus the slot, and StrictMode gives the focus back once.
          const isOurs = [null, menu.element, previousFocus.current].includes(
            relatedTarget as HTMLElement,
          );
          if (!isOurs && !currentTarget.contains(relatedTarget)) hand.closeMenu();
        }}
      >
        <Frame part="tooltip">
          <bdi className="ink-tooltip-name" aria-hidden>
            {item?.name}
          </bdi>
          {verbs.map((label, at) => (
            // eslint-disable-next-line jsx-a11y/click-events-have-key-events -- the menu has the keys
            <span
              key={`${at} of ${verbs.length}`}
              role="menuitem"
              tabIndex={-1}
              onPointerMove={({ currentTarget }) => currentTarget.focus()}
              onClick={() => runVerb(hand, menu, label)}
            >
              {label}
            </span>
          ))}
        </Frame>
      </div>
    </Floating>
  );
}
