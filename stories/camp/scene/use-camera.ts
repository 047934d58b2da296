import type { WorldLayerHandle } from "inkpost";
import type { Motion } from "inkpost/net";
import type { EntityId, Point } from "inkpost/store";
import { useLayoutEffect, useRef } from "react";
import { standingAt } from "./drawing.js";

/** The frame loop. It moves the camera, each element that has `data-follows`, and then the labels. */
export function useCamera(motion: Motion, player: EntityId) {
  const camera = useRef<HTMLDivElement>(null);
  const labels = useRef<WorldLayerHandle>(null);
  /** The world's unit square, in pixels from the scene's corner. */
  const unit = useRef({ x: 0, y: 0, size: 1 });

  useLayoutEffect(() => {
    const element = camera.current!;
    let frame: number;
    (function draw() {
      frame = requestAnimationFrame(draw);
      const { x, y } = motion.positionOf(player) ?? { x: 0, y: 0 };
      // Round to whole pixels, or the ground would blur.
      element.style.translate = `round(${-x}em, 1px) round(${-y}em, 1px)`;
      for (const follower of element.querySelectorAll<HTMLElement>("[data-follows]")) {
        const position = motion.positionOf(Number(follower.dataset.follows));
        if (position) Object.assign(follower.style, standingAt(position));
      }
      const [own, scene] = [element, element.parentElement!].map((e) => e.getBoundingClientRect());
      unit.current = { x: own!.x - scene!.x, y: own!.y - scene!.y, size: own!.width };
      labels.current?.update();
    })();
    return () => cancelAnimationFrame(frame);
  }, [motion, player]);

  const project = ({ x, y }: Point): Point => ({
    x: unit.current.x + x * unit.current.size,
    y: unit.current.y + y * unit.current.size,
  });
  return { camera, labels, project };
}
