import { useComponent } from "inkpost";
import { Transform, type EntityId, type Point } from "inkpost/store";
import { memo, useMemo, type ReactNode } from "react";
import { FIRE, growthAround, noise } from "../../../examples/camp/map.js";
import { SIGHT } from "../../../examples/camp/world.js";
import { Sprite } from "../../support/sprites.js";
import { Drawing, Shadow, standingAt } from "./drawing.js";

interface SceneryObjectProps extends Point {
  kind: string;
  isFaded?: boolean;
}

const CAMPSITE: SceneryObjectProps[] = [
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

const SceneryObject = memo(function SceneryObject({
  kind,
  x,
  y,
  isFaded,
}: SceneryObjectProps): ReactNode {
  const size = 0.88 + 0.3 * noise(Math.round(x * 10), Math.round(y * 10));
  return (
    <div className="camp-scenery" data-faded={isFaded || undefined} style={standingAt({ x, y })}>
      <Drawing>
        <g transform={`scale(${size})`}>
          <Shadow width={SHADOWS[kind] ?? 0} />
          <Sprite name={kind} />
        </g>
      </Drawing>
    </div>
  );
});

const hides = (object: SceneryObjectProps, { x, y }: Point): boolean =>
  TALL.includes(object.kind) && Math.abs(object.x - x) < 1.7 && object.y > y && object.y < y + 3.6;

/**
 * The decoration around `x`, `y`, none of which is an entity. An object that would hide the player
 * fades.
 */
export const Scenery = memo(function Scenery({ x, y, player }: Point & { player: EntityId }) {
  const objects = useMemo(() => {
    const wild = growthAround({ x, y }, { x: SIGHT, y: SIGHT });
    return [...CAMPSITE, ...wild.filter(({ kind }) => kind !== "sapling")];
  }, [x, y]);
  const occluders = useComponent(player, Transform, (position) =>
    objects.filter((object) => hides(object, position)),
  );
  return objects.map((object) => (
    <SceneryObject
      key={`${object.x} ${object.y}`}
      {...object}
      isFaded={occluders?.includes(object)}
    />
  ));
});
