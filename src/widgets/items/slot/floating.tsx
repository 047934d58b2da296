"use client";

import { useLayoutEffect, useRef, type ComponentProps, type ReactNode } from "react";
import { pageOf } from "../../../input/page.js";
import { classNames } from "../../shared/class-names.js";
import { boxOnScreen, zoomOf } from "../../shared/on-screen.js";
import { liftToTopLayer } from "../../shared/top-layer.js";

const GAP = 6;

/** How much larger than its CSS size `element` is drawn. The top layer escapes a HUD's transform. */
export const scaleOf = (element: HTMLElement): number =>
  boxOnScreen(element).width / element.offsetWidth || 1;

/** Draws a top-layer element at a point of the viewport. */
export function drawAt(element: HTMLElement, at: { x: number; y: number }, scale: number): void {
  const zoom = zoomOf(element);
  element.style.transform = `translate(${at.x / zoom}px, ${at.y / zoom}px) scale(${scale / zoom})`;
}

function placeBeside(element: HTMLElement, anchor: HTMLElement): void {
  const { clientWidth } = pageOf(anchor).document.documentElement;
  const box = boxOnScreen(anchor);
  const scale = scaleOf(anchor);
  element.style.setProperty("--ink-room", `${(clientWidth - 2 * GAP) / scale}px`);
  const [width, height] = [element.offsetWidth * scale, element.offsetHeight * scale];
  const centred = (box.left + box.right - width) / 2;
  const above = box.top - GAP - height;
  const x = Math.max(GAP, Math.min(centred, clientWidth - GAP - width));
  drawAt(element, { x, y: above >= 0 ? above : box.bottom + GAP }, scale);
}

interface FloatingProps extends ComponentProps<"div"> {
  readonly anchor: HTMLElement;
}

/** A box over `anchor`, or under it where there is no room, which nothing clips or covers. */
export function Floating({ anchor, className, ...rest }: FloatingProps): ReactNode {
  const ref = useRef<HTMLDivElement>(null);
  // After every render, since its text may have changed.
  useLayoutEffect(() => {
    const element = ref.current!;
    const { window } = pageOf(anchor);
    const place = (): void => placeBeside(element, anchor);
    liftToTopLayer(element);
    place();
    // A skin's frame brings its padding once it has loaded.
    const sizes = window.ResizeObserver && new window.ResizeObserver(place);
    sizes?.observe(element);
    window.addEventListener("scroll", place, true);
    window.addEventListener("resize", place);
    return () => {
      sizes?.disconnect();
      window.removeEventListener("scroll", place, true);
      window.removeEventListener("resize", place);
    };
  });
  return <div {...rest} ref={ref} className={classNames("ink-floating", className)} />;
}
