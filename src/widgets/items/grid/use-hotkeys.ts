"use client";

import { useEffect, type RefObject } from "react";
import { listenForControls, offerControl, type ControlPress } from "../../../input/control.js";
import { activeDialog, focusedElement } from "../../../input/focus/scope.js";
import { focusStop } from "../../../input/focus/stops.js";
import { isShown } from "../../../input/focus/tree.js";
import { hideRelease } from "../../../input/hide-release.js";
import { listenForHotkeys, type Modifier } from "../../../input/keyboard.js";
import { pageOf } from "../../../input/page.js";
import { releaseFocus } from "../../shared/release-focus.js";
import { cellsIn } from "./focus-moves.js";
import { selectSlot } from "../hand/commands.js";
import type { Hand } from "../hand/hand.js";

const FORM_FIELDS = "input, textarea, select, [contenteditable]";

/** Lets the number keys and the bumpers reach a bar from wherever the game has the focus. */
export function useHotkeys(ref: RefObject<HTMLElement | null>, hand: Hand | undefined): void {
  useEffect(() => {
    const bar = ref.current;
    if (!bar || !hand) return;
    const isReachable = (): boolean => isShown(bar) && (activeDialog()?.contains(bar) ?? true);

    function onKeyDown(event: KeyboardEvent, modifier: Modifier): void {
      const { code, repeat } = event;
      // By physical key, because AZERTY's top row gives digits only with Shift.
      const digit = /^Digit(\d)$/.exec(code)?.[1];
      if (!digit || modifier) return;
      const cell = bar!.querySelector<HTMLElement>(
        `.ink-slot[data-slot="${(Number(digit) + 9) % 10}"]`,
      );
      if (!cell || focusedElement()?.closest(FORM_FIELDS) || !isReachable()) return;
      event.preventDefault();
      event.stopPropagation();
      hideRelease(event);
      if (!hand!.held && hand!.optionsAt(cell).onSelectSlot) {
        if (!repeat) selectSlot(hand!, cell);
      } else
        offerControl(cell, {
          control: hand!.held ? "accept" : "space",
          device: "keyboard",
          repeat,
        });
    }

    /** Choosing a tool takes no focus, so the pad stays the game's. */
    function stepSelection(step: number): boolean {
      const cells = cellsIn(bar!).filter((cell) => !cell.hasAttribute("data-equipment"));
      const at = cells.findIndex((cell) => cell.hasAttribute("data-selected"));
      const next = cells.at(at < 0 ? 0 : (at + step) % cells.length);
      return !!next && selectSlot(hand!, next);
    }

    function onControl({ control, device }: ControlPress): boolean {
      if (device !== "gamepad" || !isReachable()) return false;
      const focused = focusedElement();
      const isOnSlot = !!focused?.matches(".ink-slot");
      if (control === "cancel" && (isOnSlot || hand!.held)) {
        if (hand!.held) hand!.putBack();
        else releaseFocus(focused!);
        return true;
      }
      // From another widget, the bumpers keep their usual job of moving the focus in order.
      const isElsewhere = !isOnSlot && !!focused?.matches(`button, a, ${FORM_FIELDS}`);
      if ((control !== "next" && control !== "previous") || isElsewhere) return false;
      const step = control === "next" ? 1 : -1;
      if (!isOnSlot && !hand!.held && stepSelection(step)) return true;
      const cells = cellsIn(bar!);
      const at = cells.indexOf(focused!);
      const next =
        at < 0
          ? cells.find(({ tabIndex }) => tabIndex === 0)
          : cells.at((at + step) % cells.length);
      if (next) focusStop(next);
      return !!next;
    }

    const { document } = pageOf(bar);
    const stopKeys = listenForHotkeys(document, onKeyDown, { capture: true });
    const stopControls = listenForControls(document, onControl);
    return () => {
      stopKeys();
      stopControls();
    };
  }, [ref, hand]);
}
