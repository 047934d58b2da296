"use client";

import { forwardRef, useRef, type ComponentProps, type ReactNode } from "react";
import { useLayoutEffect } from "../../react/use-layout-effect.js";
import type { EntityId } from "../../store/index.js";
import { classNames } from "../shared/class-names.js";
import { Anchor } from "./anchor.js";
import { useLayer } from "./layer-context.js";
import type { WorldPoint } from "./points.js";

/** The props of {@link WorldAnchor}. Those of a `div` pass through. */
export interface WorldAnchorProps extends ComponentProps<"div"> {
  /** An entity, a point, or a function that gives a point in each frame. `null` hides the anchor. */
  at: EntityId | WorldPoint | (() => WorldPoint | null | undefined) | null | undefined;
  /**
   * Added to the point before it is projected, in the world's units. For an offset in pixels, use a
   * CSS margin.
   */
  offset?: Partial<WorldPoint> | null;
}

const UNTIL_PLACED = { display: "none" };

/**
 * Keeps the middle of its content's bottom edge on a point of the world. It needs a `WorldLayer`.
 * An anchor that is off screen is hidden, but stays mounted.
 */
export const WorldAnchor = /* @__PURE__ */ forwardRef<HTMLDivElement, WorldAnchorProps>(
  function WorldAnchor({ at, offset, className, ...rest }, ref) {
    const { layer, knowsEntities } = useLayer();
    if (typeof at === "number" && !knowsEntities)
      throw new Error(
        `WorldAnchor cannot find entity ${at}. Give WorldLayer a motion, or put a GameProvider around it.`,
      );
    const pin = useRef<HTMLDivElement>(null);
    const anchor = useRef<Anchor>(undefined);
    useLayoutEffect(() => {
      const added = (anchor.current = new Anchor(pin.current as HTMLElement));
      return () => layer.remove(added);
    }, [layer]);
    useLayoutEffect(
      () => layer.put(Object.assign(anchor.current as Anchor, { at, offset })),
      [layer, at, offset],
    );
    return (
      <div ref={pin} className="ink-world-pin" style={UNTIL_PLACED}>
        <div {...rest} ref={ref} className={classNames("ink-world-anchor", className)} />
      </div>
    );
  },
) as (props: WorldAnchorProps) => ReactNode;
