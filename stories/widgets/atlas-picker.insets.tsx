import type { SizedImage } from "inkpost";
import type { Insets } from "inkpost/atlas";
import type { KeyboardEvent, PointerEvent, ReactNode } from "react";

const SIDES = {
  left: { opposite: "right", along: "width", inward: "ArrowRight", outward: "ArrowLeft" },
  right: { opposite: "left", along: "width", inward: "ArrowLeft", outward: "ArrowRight" },
  top: { opposite: "bottom", along: "height", inward: "ArrowDown", outward: "ArrowUp" },
  bottom: { opposite: "top", along: "height", inward: "ArrowUp", outward: "ArrowDown" },
} as const;
const LONGEST_SIDE = 220;

interface EditorProps {
  image: SizedImage;
  insets: Insets;
  onChange: (insets: Insets) => void;
}

function Guide({ side, image, insets, onChange }: EditorProps & { side: keyof Insets }): ReactNode {
  const { opposite, along, inward, outward } = SIDES[side];
  const value = insets[side];
  // One pixel stays between two guides, so that there is something to stretch.
  const max = Math.max(0, image[along] - insets[opposite] - 1);
  const moveTo = (wanted: number): void =>
    onChange({ ...insets, [side]: Math.max(0, Math.min(max, Math.round(wanted))) });

  function drag({ currentTarget, pointerId, clientX, clientY }: PointerEvent<HTMLElement>): void {
    if (!currentTarget.hasPointerCapture(pointerId)) return;
    const box = currentTarget.parentElement!.getBoundingClientRect();
    const travelled = (along === "width" ? clientX : clientY) - box[side];
    const direction = side === "left" || side === "top" ? 1 : -1;
    moveTo(((direction * travelled) / box[along]) * image[along]);
  }

  function step(event: KeyboardEvent): void {
    const by = event.shiftKey ? 10 : 1;
    const wanted = { [inward]: value + by, [outward]: value - by, Home: 0, End: max }[event.key];
    if (wanted === undefined) return;
    event.preventDefault();
    moveTo(wanted);
  }

  return (
    <div
      role="slider"
      tabIndex={0}
      aria-label={`${side} inset`}
      aria-orientation={along === "width" ? "horizontal" : "vertical"}
      aria-valuemin={0}
      aria-valuemax={Math.max(max, value)}
      aria-valuenow={value}
      data-side={side}
      style={{ [side]: `${(100 * value) / image[along]}%` }}
      onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
      onPointerMove={drag}
      onKeyDown={step}
    >
      <span>{Number(value.toFixed(2))}</span>
    </div>
  );
}

/** A frame, enlarged, under four guides that the pointer or the arrow keys move. */
export function InsetEditor(props: EditorProps): ReactNode {
  const { src, width, height } = props.image;
  const zoom = LONGEST_SIDE / Math.max(width, height);
  return (
    <div className="inset-editor">
      <img src={src} alt="" width={width * zoom} height={height * zoom} draggable={false} />
      {(["left", "right", "top", "bottom"] as const).map((side) => (
        <Guide key={side} side={side} {...props} />
      ))}
    </div>
  );
}
