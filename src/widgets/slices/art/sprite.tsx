import type { CSSProperties, ReactNode } from "react";
import type { PackedFrame } from "../../../atlas/description.js";
import type { Sprite } from "../image-loading/sheets.js";

/**
 * Shows the frame as the middle of a `border-image` that has no border. Browsers never sample outside
 * such a piece, whereas a scaled `background-image` takes colour from the frame's neighbours.
 */
function pixelsStyle({ sheet, frame }: Sprite): CSSProperties {
  const { x, y, width, height, rotated } = frame;
  const [across, down] = rotated ? [height, width] : [width, height];
  const cuts = `${y} ${sheet.width - x - across} ${sheet.height - y - down} ${x}`;
  return { borderImageSlice: `${cuts} fill` };
}

/** Puts the pixels of a trimmed or turned frame upright, at their place in the whole frame. */
function placeStyle(frame: PackedFrame): CSSProperties {
  const { width, height, rotated, upsideDown = false, sourceWidth, sourceHeight } = frame;
  const degrees = (rotated ? -90 : 0) + (upsideDown ? 180 : 0);
  // The box turns around its top left corner, so `left` and `top` are where that corner belongs.
  const left = frame.offsetX + (upsideDown ? width : 0);
  const top = frame.offsetY + (rotated === upsideDown ? 0 : height);
  return {
    left: `${(100 * left) / sourceWidth}%`,
    top: `${(100 * top) / sourceHeight}%`,
    width: `${(100 * (rotated ? height : width)) / sourceWidth}%`,
    height: `${(100 * (rotated ? width : height)) / sourceHeight}%`,
    transform: degrees ? `rotate(${degrees}deg)` : undefined,
  };
}

/** A box with the frame's proportions, as large as fits in the icon. */
export function drawSprite(sprite: Sprite): ReactNode {
  const { frame, sheet } = sprite;
  const { width, height, sourceWidth, sourceHeight } = frame;
  const isTrimmed = width < sourceWidth || height < sourceHeight;
  const box =
    sourceWidth === sourceHeight ? {} : { aspectRatio: `${sourceWidth} / ${sourceHeight}` };
  if (!isTrimmed && !frame.rotated && !frame.upsideDown)
    return (
      <span ref={sheet.attach} className="ink-sprite" style={{ ...box, ...pixelsStyle(sprite) }} />
    );
  return (
    <span key="packed" className="ink-sprite" style={box}>
      <span ref={sheet.attach} style={{ ...placeStyle(frame), ...pixelsStyle(sprite) }} />
    </span>
  );
}
