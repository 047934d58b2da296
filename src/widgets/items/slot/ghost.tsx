"use client";

import { useRef, type ReactNode } from "react";
import { useLayoutEffect } from "../../../react/use-layout-effect.js";
import { pageOf } from "../../../input/page.js";
import { boxOnScreen } from "../../shared/on-screen.js";
import { liftToTopLayer } from "../../shared/top-layer.js";
import type { Held } from "../hand/hand.js";
import { isCarrier } from "../hand/pointer.js";
import { useHand } from "../hand/use-hand.js";
import { drawAt, scaleOf } from "./floating.js";

/** How far it hovers off a slot's middle, as a share of the slot. */
const LIFT = 0.22;

/** The picture of what is picked up. It follows the pointer, or else the focus. */
export function Ghost({ held, children }: { held: Held; children: ReactNode }): ReactNode {
  const ref = useRef<HTMLDivElement>(null);
  const hand = useHand();
  useLayoutEffect(() => {
    const ghost = ref.current!;
    const { element: source, at } = held;
    const { window } = pageOf(source);
    const scale = scaleOf(source);
    ghost.style.width = `${source.offsetWidth}px`;
    ghost.style.height = `${source.offsetHeight}px`;
    const [width, height] = [source.offsetWidth * scale, source.offsetHeight * scale];

    const centreOn = (x: number, y: number): void =>
      drawAt(ghost, { x: x - width / 2, y: y - height / 2 }, scale);
    const hoverOver = (element: Element): void => {
      const { left, right, top, bottom } = boxOnScreen(element);
      centreOn((left + right) / 2 + width * LIFT, (top + bottom) / 2 - height * LIFT);
    };
    const onPointerMove = (event: PointerEvent): void => {
      if (hand && isCarrier(hand, event)) centreOn(event.clientX, event.clientY);
    };
    const onFocus = (event: Event): void => hoverOver(event.composedPath()[0] as Element);

    liftToTopLayer(ghost);
    if (at) centreOn(at.x, at.y);
    else hoverOver(source);
    // Focus that moves within a shadow root is not heard outside it.
    const root = source.getRootNode();
    window.addEventListener("pointermove", onPointerMove, true);
    root.addEventListener("focusin", onFocus);
    return () => {
      window.removeEventListener("pointermove", onPointerMove, true);
      root.removeEventListener("focusin", onFocus);
    };
  }, [hand, held]);
  return (
    <div ref={ref} className="ink-floating ink-held-item" aria-hidden>
      {children}
    </div>
  );
}
