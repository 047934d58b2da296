import { useComponent, useWorld } from "inkpost";
import { Named, Player, Transform, type EntityId } from "inkpost/store";
import type { CSSProperties, ReactNode } from "react";
import { Sprite } from "./sprites.js";
import "./meadow.css";

/** Pixels to a world unit. */
export const UNIT = 32;

const COATS = ["#c98f2b", "#b8432f", "#4a6fa5", "#7a4f8f", "#3f7f6a"];

/** A number in [0, 1) that is always the same for the same `n`. */
const scatter = (n: number): number => Math.abs(Math.sin(n * 12.9898) * 43758.5453) % 1;

/** Grass, with a row of trees behind. The world's origin is at its centre. */
export function Meadow({
  width = 720,
  height = 320,
  label,
  children,
}: {
  width?: number;
  height?: number;
  label: string;
  children?: ReactNode;
}): ReactNode {
  const [left, top] = [-width / 2, -height / 2];
  return (
    <svg
      className="meadow"
      viewBox={`${left} ${top} ${width} ${height}`}
      role="group"
      aria-label={label}
    >
      <rect x={left} y={top} width={width} height={height} fill="#97a85e" />
      <ellipse cy={height * 0.1} rx={width * 0.4} ry={height * 0.3} fill="#aab56b" />
      {Array.from({ length: (width * height) / 6000 }, (_, n) => (
        <g
          key={n}
          transform={`translate(${left + scatter(n + 1) * width} ${top + scatter(n + 200) * height})`}
        >
          <Sprite name="grass" />
        </g>
      ))}
      {Array.from({ length: width / 44 + 1 }, (_, n) => (
        <g
          key={n}
          transform={`translate(${left + n * 44} ${top + 34 + (n % 2) * 22 + scatter(n) * 14})`}
        >
          <Sprite name="tree" />
        </g>
      ))}
      {children}
    </svg>
  );
}

/** An entity at its position, under its name if it has one. */
export function Figure({
  entity,
  children,
}: {
  entity: EntityId;
  children?: ReactNode;
}): ReactNode {
  const position = useComponent(entity, Transform);
  const { prefab = "", name } = useWorld((world) => ({
    prefab: world.getEntity(entity)?.prefab,
    name: Named.getDisplayName(world, entity) ?? world.get(entity, Player)?.name,
  }));
  if (!position) return null;
  return (
    <g
      transform={`translate(${position.x * UNIT} ${position.y * UNIT})`}
      style={{ "--coat": COATS[entity % COATS.length] } as CSSProperties}
    >
      <ellipse rx="20" ry="6" fill="#2a1c12" opacity="0.2" />
      <Sprite name={prefab} />
      {children}
      <text className="meadow-name" y={prefab === "player" ? -84 : -58}>
        {name}
      </text>
    </g>
  );
}
