import type { SheetGrid } from "inkpost";
import { gridFrames, type PackedFrame, type Size } from "inkpost/atlas";
import { useEffect, useState, type ReactNode } from "react";

const FIRST_GRID = { width: 16, height: 16, margin: 0, spacing: 0 };
const LABELS = { width: "Cell width", height: "Cell height", margin: "Margin", spacing: "Spacing" };

interface GridProps {
  url: string;
  grid: SheetGrid | undefined;
  onChange: (grid: SheetGrid | undefined) => void;
}

function cellsOf(grid: SheetGrid, size: Size): PackedFrame[] {
  try {
    return gridFrames(grid, size);
  } catch {
    return []; // The list of frames shows the error.
  }
}

/** The whole image under its cells' outlines, to see whether the numbers are right. */
function Outlines({ url, grid }: { url: string; grid: SheetGrid }): ReactNode {
  const [size, setSize] = useState<Size>();
  useEffect(() => {
    const image = Object.assign(new Image(), { src: url });
    image.onload = () => setSize({ width: image.width, height: image.height });
  }, [url]);
  if (!size) return null;
  const path = cellsOf(grid, size)
    .map(({ x, y, width, height }) => `M${x} ${y}h${width}v${height}h${-width}z`)
    .join("");
  return (
    <svg viewBox={`0 0 ${size.width} ${size.height}`} role="img" aria-label="The grid on the image">
      <image href={url} {...size} />
      <path d={path} fill="none" stroke="#e0245e" vectorEffect="non-scaling-stroke" />
    </svg>
  );
}

/** The fields that set a grid on a bare image. */
export function GridFields({ url, grid, onChange }: GridProps): ReactNode {
  return (
    <div className="grid-fields card">
      <label>
        <input
          type="checkbox"
          checked={!!grid}
          onChange={({ target }) => onChange(target.checked ? FIRST_GRID : undefined)}
        />{" "}
        Cut into a grid
      </label>
      {grid &&
        (["width", "height", "margin", "spacing"] as const).map((key) => (
          <label key={key}>
            {LABELS[key]}{" "}
            <input
              type="number"
              min={0}
              defaultValue={grid[key]}
              onChange={({ target }) => onChange({ ...grid, [key]: Number(target.value) })}
            />
          </label>
        ))}
      {grid && <Outlines url={url} grid={grid} />}
    </div>
  );
}
