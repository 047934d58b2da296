import { useComponent, useQuery } from "inkpost";
import { Transform, type EntityId } from "inkpost/store";
import type { ReactNode } from "react";
import { EDGE, FIRE, growthAround, POND, trailAt } from "../../../examples/camp/map.js";
import { useLanguage } from "../languages/language.js";

const TRAIL = Array.from({ length: EDGE.x + 1 }, (_, step) => 2 * step - EDGE.x)
  .map((x) => `${x},${trailAt(x)}`)
  .join(" ");
const WOODS = growthAround({ x: 0, y: 0 }, EDGE)
  .filter(({ kind }) => kind === "pine")
  .map(({ x, y }) => `M${x - 1.2} ${y + 1}l1.2-3 1.2 3z`)
  .join("");

function Marker({ entity, fill }: { entity: EntityId; fill: string }): ReactNode {
  const position = useComponent(entity, Transform, ({ x, y }) => ({
    cx: Math.round(x),
    cy: Math.round(y),
  }));
  return (
    position && <circle {...position} r="2.2" fill={fill} stroke="#2a1c12" strokeWidth="0.7" />
  );
}

/** The whole map, with the player and whoever is in their sight. */
export function Minimap({ player }: { player: EntityId }): ReactNode {
  const { t } = useLanguage();
  const others = useQuery({ tag: "present" }).filter((entity) => entity !== player);
  const viewBox = [-EDGE.x - 2, -EDGE.y - 2, 2 * EDGE.x + 4, 2 * EDGE.y + 4].join(" ");
  return (
    <svg className="camp-minimap" viewBox={viewBox} role="img" aria-label={t("Map")}>
      <path d={WOODS} fill="#8d9a62" />
      <polyline points={TRAIL} fill="none" stroke="#8a6a3a" strokeDasharray="2 1.4" />
      <ellipse cx={POND.x} cy={POND.y} rx={POND.radiusX} ry={POND.radiusY} fill="#56a3b8" />
      <path d={`M${FIRE.x - 9} ${FIRE.y}l3-5 3 5z`} fill="#74461f" />
      {others.map((entity) => (
        <Marker key={entity} entity={entity} fill="#fff8e4" />
      ))}
      <Marker entity={player} fill="#d8402a" />
    </svg>
  );
}
