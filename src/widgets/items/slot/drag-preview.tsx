"use client";

import { useRef, type ReactNode } from "react";
import { useLayoutEffect } from "../../../react/use-layout-effect.js";
import { pageOf } from "../../../input/page.js";
import { boxOnScreen } from "../../shared/on-screen.js";
import { drawAt, scaleOf } from "../../shared/place-popup.js";
import { liftToTopLayer } from "../../shared/top-layer.js";
import type { Hand, Held } from "../hand/hand.js";
import { isCarryingPointer } from "../pointer/drag-and-drop.js";
import { scrollersOf, viewOf } from "../pointer/scrollers.js";

/** The preview's offset from the middle of a focused slot, as a fraction of the slot's size. */
const FOCUS_OFFSET = 0.22;

interface DragPreviewProps {
  readonly hand: Hand;
  readonly held: Held;
  readonly children: ReactNode;
}

/** The picture of the held item. It follows the pointer or the focus. */
export function DragPreview({ hand, held, children }: DragPreviewProps): ReactNode {
  const ref = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const preview = ref.current!;
    const { element: source, at } = held;
    const { window } = pageOf(source);
    const scale = scaleOf(source);
    preview.style.width = `${source.offsetWidth}px`;
    preview.style.height = `${source.offsetHeight}px`;
    const [width, height] = [source.offsetWidth * scale, source.offsetHeight * scale];

    const centreOn = (x: number, y: number): void =>
      drawAt(preview, { x: x - width / 2, y: y - height / 2 }, scale);
    /** The element that the preview is over, unless it follows a pointer. */
    let anchor: Element | undefined;
    const hoverOver = (element: Element): void => {
      anchor = element;
      const { left, right, top, bottom } = boxOnScreen(element);
      let [x, y] = [(left + right) / 2, (top + bottom) / 2];
      // When its slot scrolls out of view, the preview waits at the edge.
      for (const view of scrollersOf(element).map(viewOf)) {
        x = Math.min(Math.max(x, view.left), view.right);
        y = Math.min(Math.max(y, view.top), view.bottom);
      }
      centreOn(x + width * FOCUS_OFFSET, y - height * FOCUS_OFFSET);
    };
    const onScroll = (): void => anchor && hoverOver(anchor);
    const onPointerMove = (event: PointerEvent): void => {
      if (!isCarryingPointer(hand, event)) return;
      anchor = undefined;
      centreOn(event.clientX, event.clientY);
    };
    const onFocus = (event: Event): void => hoverOver(event.composedPath()[0] as Element);

    liftToTopLayer(preview);
    if (at) centreOn(at.x, at.y);
    else hoverOver(source);
    // Within a shadow root, neither `focusin` nor `scroll` reaches the window.
    const root = source.getRootNode();
    window.addEventListener("pointermove", onPointerMove, true);
    root.addEventListener("focusin", onFocus);
    for (const target of [window, root]) target.addEventListener("scroll", onScroll, true);
    return () => {
      window.removeEventListener("pointermove", onPointerMove, true);
      root.removeEventListener("focusin", onFocus);
      for (const target of [window, root]) target.removeEventListener("scroll", onScroll, true);
    };
  }, [hand, held]);
  return (
    <div ref={ref} className="ink-floating ink-held-item" aria-hidden>
      {children}
    </div>
  );
}
