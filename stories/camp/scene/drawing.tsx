import type { Point } from "inkpost/store";
import type { CSSProperties, ReactNode } from "react";

// In the scene an `em` is a unit of the world, so one font size zooms it all.

/** How many of a sprite's own units make one of the world's. */
export const SPRITE_UNITS = 32;

/** A place in the scene, with y-sorting: what stands lower on the screen is drawn in front. */
export const standingAt = ({ x, y }: Point): CSSProperties => ({
  translate: `${x}em ${y}em`,
  zIndex: Math.round(y * 10) + 1000,
});

/** Sprites, with their origin at the corner of the element that they are in. */
export function Drawing({ children }: { children: ReactNode }): ReactNode {
  return (
    <svg className="camp-drawing" viewBox={`0 0 ${SPRITE_UNITS} ${SPRITE_UNITS}`} aria-hidden>
      {children}
    </svg>
  );
}

export const Shadow = ({ width }: { width: number }): ReactNode => (
  <ellipse rx={width / 2} ry={width / 7} fill="#1d2412" opacity="0.3" />
);
