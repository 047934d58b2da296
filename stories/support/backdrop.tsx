import type { ReactNode } from "react";
import { Sprite } from "./sprites.js";
import "./backdrop.css";

const SCENERY = [
  ["tree", -290, 130],
  ["tree", -215, 112],
  ["tent", -130, 105],
  ["tree", 205, 120],
  ["tree", 285, 190],
  ["fire", 130, 110],
  ["player", -10, 88],
  ["grass", -250, 200],
  ["grass", -170, 165],
  ["grass", 90, 40],
  ["grass", 200, 215],
  ["grass", -60, 30],
] as const;

/** A clearing with a HUD over it. `lying` is drawn on its ground. */
export function Backdrop(props: { lying?: ReactNode; children: ReactNode }): ReactNode {
  return (
    <div className="clearing">
      <svg viewBox="-340 0 680 340" preserveAspectRatio="xMidYMin slice">
        {SCENERY.map(([name, x, y]) => (
          <g key={x} transform={`translate(${x} ${y})`}>
            <Sprite name={name} />
          </g>
        ))}
        {props.lying}
      </svg>
      {props.children}
    </div>
  );
}
