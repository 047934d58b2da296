"use client";

import { useRef, type ReactNode } from "react";
import { useLayoutEffect } from "../../react/use-layout-effect.js";
import type { Control } from "../../input/control.js";
import { stopToward } from "../../input/focus/direction.js";
import { focusedElement } from "../../input/focus/scope.js";
import { stopsIn } from "../../input/focus/stops.js";
import { boxOf } from "../../input/focus/tree.js";
import { isScrollable, scrollRegion } from "../../input/native/scroll.js";
import { activeElementNear } from "../../input/page.js";
import { useControls } from "../shared/use-controls.js";

/** How far `element` lies above or below the visible part of `body`, as a fraction of that part's height. */
function distanceOutside(body: Element, element: Element): number {
  const [view, box] = [boxOf(body), boxOf(element)];
  return Math.max(0, box.top - view.bottom, view.top - box.bottom) / (view.height || 1);
}

/** Focuses the first control, unless that would scroll past the start of a long text. */
function focusStart(body: HTMLElement): void {
  const [first] = stopsIn(body);
  if (first && distanceOutside(body, first) === 0) return first.focus();
  body.tabIndex = first ? -1 : 0;
  body.focus();
}

/** Whether a move to the next control would jump over text that has not been shown. */
function wouldSkipText(body: HTMLElement, control: Control): boolean {
  const focused = focusedElement();
  if (!focused || isScrollable(focused) || (control !== "up" && control !== "down")) return false;
  const stops = stopsIn(body).filter((stop) => stop !== focused);
  const next = stopToward(control, { from: boxOf(focused), stops });
  return !!next && distanceOutside(body, next) > 0.25;
}

/** The part of a dialog that scrolls. It moves the focus on from the title, unless the content has taken it already. */
export function DialogBody({ children }: { children: ReactNode }): ReactNode {
  const body = useRef<HTMLDivElement>(null);

  useLayoutEffect(() => {
    const element = body.current;
    if (element && activeElementNear(element) === element.previousElementSibling)
      focusStart(element);
  }, []);

  useControls(body, ({ control, device }) => {
    const element = body.current;
    if (!element || device !== "gamepad") return false;
    return wouldSkipText(element, control) && scrollRegion(element, control);
  });

  return (
    <div ref={body} className="ink-dialog-body">
      {children}
    </div>
  );
}
