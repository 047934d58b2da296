"use client";

import { useRef, type ComponentProps, type ReactNode } from "react";
import { useLayoutEffect } from "../../../react/use-layout-effect.js";
import { pageOf } from "../../../input/page.js";
import { useSkinStyle } from "../../settings/use-skin-style.js";
import { classNames } from "../../shared/class-names.js";
import { placePopup } from "../../shared/place-popup.js";
import { liftToTopLayer } from "../../shared/top-layer.js";

const PLACEMENT = { side: "top", align: "center", gap: 6 } as const;

interface FloatingProps extends ComponentProps<"div"> {
  readonly anchor: HTMLElement;
  /** Elements that the popup does not cover, if the screen has room. */
  readonly getObstacles?: () => Element[];
}

/**
 * A popup above `anchor`, or below it where there is no room. It is in the top layer, so nothing
 * clips or covers it.
 */
export function Floating({ anchor, getObstacles, className, ...rest }: FloatingProps): ReactNode {
  const ref = useRef<HTMLDivElement>(null);
  // After every render, since its text may have changed.
  useLayoutEffect(() => {
    const element = ref.current!;
    const { window } = pageOf(anchor);
    const place = (): void =>
      void placePopup(element, anchor, { ...PLACEMENT, obstacles: getObstacles?.() });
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
