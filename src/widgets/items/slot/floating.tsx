"use client";

import { useRef, type ComponentProps, type ReactNode } from "react";
import { useLayoutEffect } from "../../../react/use-layout-effect.js";
import { pageOf } from "../../../input/page.js";
import { useSkinStyle } from "../../settings/use-skin-style.js";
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

function placeBeside(element: HTMLElement, anchor: HTMLElement, obstacles: Element[]): void {
  const { document, window } = pageOf(anchor);
  const { clientWidth } = document.documentElement;
  const box = boxOnScreen(anchor);
  const scale = scaleOf(anchor);
  element.style.setProperty("--ink-room", `${(clientWidth - 2 * GAP) / scale}px`);
  const [width, height] = [element.offsetWidth * scale, element.offsetHeight * scale];
  const centred = (box.left + box.right - width) / 2;
  const x = Math.max(GAP, Math.min(centred, clientWidth - GAP - width));

  const inTheWay = obstacles
    .map(boxOnScreen)
    .filter(({ left, right }) => left < x + width && right > x);
  const isClear = (y: number): boolean =>
    inTheWay.every(({ top, bottom }) => y >= bottom || y + height <= top);
  const places = [box, ...inTheWay]
    .flatMap(({ top, bottom }) => [top - GAP - height, bottom + GAP])
    .filter((y) => y >= 0 && y + height <= window.innerHeight);
  // Between two pixels, text blurs and slices show their seams.
  const snap = (at: number): number =>
    Math.round(at * window.devicePixelRatio) / window.devicePixelRatio;
  drawAt(element, { x: snap(x), y: snap(places.find(isClear) ?? places[0] ?? 0) }, scale);
}

interface FloatingProps extends ComponentProps<"div"> {
  readonly anchor: HTMLElement;
  /** What it keeps off, if the screen has room. */
  readonly getObstacles?: () => Element[];
}

/** A box over `anchor`, or under it where there is no room, which nothing clips or covers. */
export function Floating({ anchor, getObstacles, className, ...rest }: FloatingProps): ReactNode {
  const ref = useRef<HTMLDivElement>(null);
  // After every render, since its text may have changed.
  useLayoutEffect(() => {
    const element = ref.current!;
    const { window } = pageOf(anchor);
    const place = (): void => placeBeside(element, anchor, getObstacles?.() ?? []);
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
  const style = useSkinStyle(rest.style);
  return (
    <div {...rest} ref={ref} className={classNames("ink-floating", className)} style={style} />
  );
}
