import type { Point } from "inkpost/store";
import { memo, type ReactNode } from "react";
import { EDGE, FIRE, noise, POND, trailAt } from "../../../examples/camp/map.js";
import { SIGHT } from "../../../examples/camp/world.js";
import { Sprite } from "../../support/sprites.js";
import { Drawing, SPRITE_UNITS } from "./drawing.js";

const times = <Each,>(count: number, make: (index: number) => Each): Each[] =>
  Array.from({ length: count }, (_, index) => make(index));

/** A closed line through `points`, with its corners rounded off. */
function outline(points: Point[]): string {
  const curves = points.map(({ x, y }, index) => {
    const next = points[(index + 1) % points.length]!;
    return [`${x} ${y}`, `${(x + next.x) / 2} ${(y + next.y) / 2}`];
  });
  return `M${curves.at(-1)![1]}Q${curves.flat().join(" ")}z`;
}

/** An oval with a ragged edge. */
function patch({ x, y }: Point, radiusX: number, radiusY: number, raggedness = 0.16): string {
  const corners = 22;
  return outline(
    times(corners, (index) => {
      const angle = (index / corners) * 2 * Math.PI;
      const stretch = 1 + raggedness * (noise(index, Math.round(x * 9)) - 0.5);
      return {
        x: x + Math.cos(angle) * radiusX * stretch,
        y: y + Math.sin(angle) * radiusY * stretch,
      };
    }),
  );
}

function trail(halfWidth: number): string {
  const edge = (side: number): Point[] =>
    times(2 * EDGE.x, (step) => {
      const x = side * (step - EDGE.x);
      return { x, y: trailAt(x) + side * (halfWidth + 0.35 * noise(step, side)) };
    });
  return outline([...edge(1), ...edge(-1)]);
}

/** A repeating tile of `size` units, with each of `sprites` scattered on it `count` times. */
function ScatterPattern(props: {
  id: string;
  size: number;
  count: number;
  sprites: string[];
}): ReactNode {
  const { id, size, count, sprites } = props;
  const spot = (index: number, axis: number): number =>
    0.6 + (size - 1.2) * noise(index, axis, size);
  return (
    <pattern id={id} width={size} height={size} patternUnits="userSpaceOnUse">
      {times(count * sprites.length, (index) => (
        <g
          key={index}
          transform={`translate(${spot(index, 1)} ${spot(index, 2)}) scale(${1 / SPRITE_UNITS})`}
        >
          <Sprite name={sprites[index % sprites.length]!} />
        </g>
      ))}
    </pattern>
  );
}

function Pond(): ReactNode {
  const ring = (grown: number): string =>
    patch(POND, POND.radiusX + grown * 1.2, POND.radiusY + grown, 0.07);
  return (
    <>
      <path d={ring(0.85)} fill="#b5ad6c" />
      <path d={ring(0.55)} fill="#dcc88f" />
      <path d={ring(0.15)} fill="#7cc0c4" stroke="#2a1c12" strokeWidth="0.07" />
      <path d={ring(-0.2)} fill="#56a3b8" />
      <path className="camp-pond" d={ring(-0.8)} fill="#4189a8" />
      <g transform={`translate(${POND.x} ${POND.y}) scale(${1 / SPRITE_UNITS})`}>
        <Sprite name="pond-life" />
      </g>
    </>
  );
}

const [WIDE, HIGH] = [EDGE.x + SIGHT, EDGE.y + SIGHT];
const EVERYWHERE = { x: -WIDE, y: -HIGH, width: 2 * WIDE, height: 2 * HIGH };

/** All that lies flat: turf, the trail, the trodden earth of the camp and the pond. */
export const Ground = memo(function Ground(): ReactNode {
  const earth = [trail(0.75), patch({ x: FIRE.x - 1, y: FIRE.y - 0.2 }, 7.4, 3)];
  return (
    <div className="camp-ground">
      <Drawing>
        <g transform={`scale(${SPRITE_UNITS})`}>
          <ScatterPattern
            id="camp-turf"
            size={11}
            count={22}
            sprites={["grass", "blades", "blades"]}
          />
          <ScatterPattern
            id="camp-flowers"
            size={17}
            count={7}
            sprites={["daisies", "bluebells"]}
          />
          <ScatterPattern
            id="camp-grit"
            size={7}
            count={11}
            sprites={["pebbles", "scuff", "scuff"]}
          />
          <rect {...EVERYWHERE} fill="#6f8a4a" />
          <path d={patch({ x: 0, y: 0 }, EDGE.x * 1.15, EDGE.y * 1.15)} fill="#8ba355" />
          {times(150, (index) => {
            const roll = (salt: number): number => 2 * noise(index, salt) - 1;
            const centre = { x: roll(1) * EDGE.x, y: roll(2) * EDGE.y };
            const d = patch(centre, 3.5 + 2 * roll(3), 1.7 + roll(3), 0.45);
            return <path key={index} d={d} fill={index % 2 ? "#98ae5c" : "#7f994f"} />;
          })}
          <rect {...EVERYWHERE} fill="url(#camp-turf)" />
          <rect {...EVERYWHERE} fill="url(#camp-flowers)" />
          {earth.map((d, index) => (
            <g key={index}>
              <path d={d} fill="#c2a56c" stroke="#a5a35e" strokeWidth="0.45" paintOrder="stroke" />
              <path d={d} fill="url(#camp-grit)" />
            </g>
          ))}
          <Pond />
        </g>
      </Drawing>
    </div>
  );
});
