"use client";

import { useEffect, type KeyboardEvent, type RefObject } from "react";
import { listenForControls, type ControlPress } from "../../input/control.js";
import { activeDialog, focusedElement } from "../../input/focus/scope.js";
import { composedPathOf, isShown } from "../../input/focus/tree.js";
import { pageOf } from "../../input/page.js";
import { hideKey } from "../shared/isolate.js";
import { useControls } from "../shared/use-controls.js";

interface Selection {
  /** The tabs that can be selected. */
  readonly ids: readonly string[];
  readonly selected: string | undefined;
  readonly select: (id: string) => void;
}

/** Lets a pad change tabs, and returns the handler that lets a tab's keys do so. */
export function useTabInput(
  ref: RefObject<HTMLElement | null>,
  { ids, selected, select }: Selection,
): (event: KeyboardEvent) => void {
  const at = ids.indexOf(selected!);
  const selectAt = (index: number): void => select(ids.at(index % ids.length)!);
  const rightward = (): number =>
    pageOf(ref.current).window.getComputedStyle(ref.current!).direction === "rtl" ? -1 : 1;

  function onControl({ control, device, repeat }: ControlPress): boolean {
    const [root, focused, dialog] = [ref.current!, focusedElement(), activeDialog()];
    // A field offers its Tab key as `next` too, and a dialog in a panel keeps its own presses.
    if (device !== "gamepad" || (dialog && !composedPathOf(root).includes(dialog))) return false;
    if (at < 0 || !isShown(root)) return false;
    if (control === "next" || control === "previous") {
      if (!repeat) selectAt(at + (control === "next" ? 1 : -1));
      return true;
    }
    const isSideways = control === "left" || control === "right";
    if (!isSideways || focused?.parentElement !== root.firstElementChild) return false;
    // The d-pad does not wrap, so that it can leave the row.
    const neighbour = ids[at + (control === "right" ? 1 : -1) * rightward()];
    if (neighbour !== undefined) select(neighbour);
    return neighbour !== undefined;
  }

  useControls(ref, onControl);
  useEffect(() => {
    // Of nested tabs, the outermost get the presses from the rest of the dialog.
    const around = composedPathOf(ref.current)
      .slice(1)
      .find((each) => each.matches('.ink-tabs, dialog, [role="dialog"], [aria-modal="true"]'));
    if (around && !around.matches(".ink-tabs")) return listenForControls(around, onControl);
  });

  return (event) => {
    if (event.key === "Enter" || event.key === " ") return hideKey(event);
    const step = rightward();
    const index = { ArrowLeft: at - step, ArrowRight: at + step, Home: 0, End: -1 }[event.key];
    if (index === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    hideKey(event);
    selectAt(index);
  };
}
