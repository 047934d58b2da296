import { useComponent } from "inkpost";
import { Transform, type EntityId, type Point } from "inkpost/store";
import { memo, useMemo, type ReactNode } from "react";
import { FIRE, growthAround, noise } from "../../../examples/camp/map.js";
import { SIGHT } from "../../../examples/camp/world.js";
import { Sprite } from "../../support/sprites.js";
import { Drawing, Shadow, standingAt } from "./placing.js";

interface PieceProps extends Point {
  kind: string;
  isFaint?: boolean;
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
const TALL = ["pine", "birch", "lodge"];
const SHADOWS: Record<string, number> = { pine: 96, birch: 76, bush: 66, boulder: 62, lodge: 170 };

const Piece = memo(function Piece({ kind, x, y, isFaint }: PieceProps): ReactNode {
  const size = 0.88 + 0.3 * noise(Math.round(x * 10), Math.round(y * 10));
  return (
    <div className="camp-piece" data-faint={isFaint || undefined} style={standingAt({ x, y })}>
      <Drawing>
        <g transform={`scale(${size})`}>
          <Shadow width={SHADOWS[kind] ?? 0} />
          <Sprite name={kind} />
        </g>
      </Drawing>
    </div>
  );
});

const hides = (piece: PieceProps, { x, y }: Point): boolean =>
  TALL.includes(piece.kind) && Math.abs(piece.x - x) < 1.7 && piece.y > y && piece.y < y + 3.6;

/** What stands around `x`, `y` and is no entity. What would hide the player is seen through. */
export const Scenery = memo(function Scenery({ x, y, player }: Point & { player: EntityId }) {
  const pieces = useMemo(() => {
    const wild = growthAround({ x, y }, { x: SIGHT, y: SIGHT });
    return [...CAMPSITE, ...wild.filter(({ kind }) => kind !== "sapling")];
  }, [x, y]);
  const inTheWay = useComponent(player, Transform, (place) =>
    pieces.filter((piece) => hides(piece, place)),
  );
  return pieces.map((piece) => (
    <Piece key={`${piece.x} ${piece.y}`} {...piece} isFaint={inTheWay?.includes(piece)} />
  ));
});
