"use client";

import {
  useContext,
  useEffect,
  useImperativeHandle,
  useMemo,
  useRef,
  useState,
  type ComponentPropsWithoutRef,
  type ReactNode,
  type Ref,
} from "react";
import { pageOf } from "../../input/page.js";
import { GameContext } from "../../react/game-context.js";
import { useLatest } from "../../react/use-latest.js";
import { useLayoutEffect } from "../../react/use-layout-effect.js";
import type { EntityId } from "../../store/index.js";
import { useSkinStyle } from "../settings/use-skin-style.js";
import { classNames } from "../shared/class-names.js";
import { LayerContext } from "./layer-context.js";
import { Layer } from "./layer.js";
import type { ScreenPoint, WorldPoint } from "./points.js";

/** How a game drives a {@link WorldLayer}. */
export interface WorldLayerHandle {
  /** Moves every anchor. Call it right after the engine has drawn a frame. */
  update: () => void;
}

/** The props of {@link WorldLayer}. Those of a `div` pass through. */
export interface WorldLayerProps extends ComponentPropsWithoutRef<"div"> {
  /**
   * Converts a world position to a position in the layer. It runs for every anchor in every frame.
   * An anchor is hidden if this returns `null` (as behind a 3D camera), gives `NaN` or throws. Only
   * the first error is logged.
   */
  project: (point: WorldPoint) => ScreenPoint | null | undefined;
  /**
   * Returns where an entity is drawn, as `createMotion` does. After a slow frame, `createMotion`
   * may put a label slightly ahead of its sprite. For an exact match, read your sprites' positions.
   * @default the entity's position in the provider's world
   */
  motion?: { positionOf(entity: EntityId): WorldPoint | null | undefined } | null;
  /**
   * How far outside the layer an anchor's point may be before it is hidden, in CSS pixels. Raise it
   * for large content.
   * @default 200
   */
  overscan?: number | null;
  /** Gets the {@link WorldLayerHandle}. With it, the layer runs no frame loop of its own. */
  handle?: Ref<WorldLayerHandle>;
}

/**
 * Keeps the anchors inside it over points of a game's world, and fills its positioned parent.
 * Anchors move by whole device pixels, which keeps text sharp. While they move, their stacking
 * order may lag by one frame for each 30 anchors, and by 10 frames at most.
 */
export function WorldLayer(props: WorldLayerProps): ReactNode {
  const { project, motion, overscan, handle, className, style, children, ...rest } = props;
  if (typeof project !== "function")
    throw new TypeError("WorldLayer needs `project`, a function from the world to the screen.");
  const game = useContext(GameContext);
  const root = useRef<HTMLDivElement>(null);
  const getOptions = useLatest({
    project,
    positionOf: (entity: EntityId) =>
      motion ? motion.positionOf(entity) : game?.locate(game.store, entity),
    overscan: overscan ?? 200,
  });
  const [layer] = useState(() => new Layer(getOptions));
  useLayoutEffect(() => layer.attach(root.current as HTMLElement), [layer]);
  useImperativeHandle(handle, () => ({ update: layer.update }), [layer]);

  const isDriven = !!handle;
  useEffect(() => {
    if (isDriven) return;
    const { window } = pageOf(root.current);
    let request = window.requestAnimationFrame(function onFrame() {
      request = window.requestAnimationFrame(onFrame);
      layer.update();
    });
    return () => window.cancelAnimationFrame(request);
  }, [layer, isDriven]);

  const knowsEntities = !!(motion ?? game);
  const scope = useMemo(() => ({ layer, knowsEntities }), [layer, knowsEntities]);
  return (
    <div
      {...rest}
      ref={root}
      className={classNames("ink-world-layer", className)}
      style={useSkinStyle(style)}
    >
      <LayerContext.Provider value={scope}>{children}</LayerContext.Provider>
    </div>
  );
}
