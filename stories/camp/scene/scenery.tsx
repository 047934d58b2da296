import type { Point } from "inkpost/store";
import { memo, type ReactNode } from "react";
import { FIRE, growthAround, noise } from "../../../examples/camp/map.js";
import { SIGHT } from "../../../examples/camp/world.js";
import { Sprite } from "../../support/sprites.js";
import { Drawing, Shadow, standingAt } from "./placing.js";

interface PieceProps extends Point {
  kind: string;
}

const CAMPSITE: PieceProps[] = [
  { kind: "lodge", x: -10.5, y: -2 },
  { kind: "campfire", ...FIRE },
  { kind: "log", x: -5, y: -3 },
  { kind: "reeds", x: 12.1, y: 2.1 },
  { kind: "reeds", x: 11.2, y: 1.5 },
  { kind: "reeds", x: 5.4, y: 4.6 },
  { kind: "boulder", x: 13.2, y: 4.2 },
];
const SHADOWS: Record<string, number> = { pine: 96, birch: 76, bush: 66, boulder: 62, lodge: 170 };

const Piece = memo(function Piece({ kind, x, y }: PieceProps): ReactNode {
  const size = 0.88 + 0.3 * noise(Math.round(x * 10), Math.round(y * 10));
  return (
    <div className="camp-piece" style={standingAt({ x, y })}>
      <Drawing>
        <g transform={`scale(${size})`}>
          <Shadow width={SHADOWS[kind] ?? 0} />
          <Sprite name={kind} />
        </g>
      </Drawing>
    </div>
  );
});

/** What stands around `x`, `y` and is no entity. */
export const Scenery = memo(function Scenery(centre: Point): ReactNode {
  const wild = growthAround(centre, { x: SIGHT, y: SIGHT }).filter(
    ({ kind }) => kind !== "sapling",
  );
  return [...CAMPSITE, ...wild].map((piece) => <Piece key={`${piece.x} ${piece.y}`} {...piece} />);
});
