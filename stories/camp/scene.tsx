import { useEntity, useWorld } from "inkpost";
import {
  Inventory,
  positionOf,
  Transform,
  WORLD,
  Writeable,
  type EntityId,
  type Point,
} from "inkpost/store";
import type { PointerEvent, ReactNode } from "react";
import { Figure, Meadow, UNIT } from "../support/meadow.js";
import { Sprite } from "../support/sprites.js";
import { Chat, POND } from "./components.js";

const [WIDTH, HEIGHT] = [960, 500];
const SPEECH_SECONDS = 5;
const FIRE = { x: -4.5, y: -1 };

const at = ({ x, y }: Point): string => `translate(${x * UNIT} ${y * UNIT})`;

function Pond(): ReactNode {
  const [rx, ry] = [POND.radiusX * UNIT, POND.radiusY * UNIT];
  return (
    <g transform={at(POND)}>
      <ellipse rx={rx + 14} ry={ry + 12} fill="#c9b77c" />
      <ellipse rx={rx + 4} ry={ry + 4} fill="#5b9bb0" stroke="#2a1c12" strokeWidth="2.5" />
      <ellipse cx="8" cy="8" rx={rx * 0.7} ry={ry * 0.6} fill="#47829c" />
      <path
        d="M-80-14q8-6 16 0t16 0M20-32q8-6 16 0t16 0M30 28q8-6 16 0t16 0M-44 34q8-6 16 0"
        fill="none"
        stroke="#d8eef0"
        strokeWidth="2"
        strokeLinecap="round"
      />
      <path
        d="M112-26v-44M122-18l6-40M103-34l-6-28"
        stroke="#3d5a2c"
        strokeWidth="3"
        strokeLinecap="round"
      />
      <path d="M112-62v-14M127-52l2-12" stroke="#5a3a22" strokeWidth="7" strokeLinecap="round" />
    </g>
  );
}

/** One entity, with what it holds and what is written on it. */
function Actor({ entity }: { entity: EntityId }): ReactNode {
  const tags = useEntity(entity)?.tags ?? [];
  const { inHand, isWritten } = useWorld((world) => ({
    inHand: world.getEntity(Inventory.getEquippedItem(world, entity, "hands") ?? -1)?.prefab,
    isWritten: Writeable.getLayers(world, entity)?.WRITING,
  }));
  return (
    <g className="actor" data-tags={tags.join(" ")}>
      <Figure entity={entity}>
        {isWritten && <Sprite name="writing" />}
        {tags.includes("swimming") && (
          <ellipse cy="-6" rx="30" ry="15" fill="#5b9bb0" stroke="#d8eef0" strokeWidth="2" />
        )}
        {inHand && (
          <g
            transform={inHand === "floater" ? "translate(0 4) scale(1.5 1.2)" : "translate(21 -6)"}
          >
            <Sprite name={inHand} />
          </g>
        )}
      </Figure>
    </g>
  );
}

/** Dusk, with a hole in it for the fire and for a lit lantern. */
function Dusk(): ReactNode {
  const lantern = useWorld((world) => positionOf(world, world.query({ tag: "inuse" })[0] ?? -1));
  return (
    <>
      <radialGradient id="camp-glow">
        <stop offset="0.35" />
        <stop offset="1" stopOpacity="0" />
      </radialGradient>
      <mask id="camp-dusk">
        <rect x={-WIDTH / 2} y={-HEIGHT / 2} width={WIDTH} height={HEIGHT} fill="#fff" />
        {[FIRE, lantern].map(
          (light, index) =>
            light && (
              <ellipse
                key={index}
                transform={at(light)}
                cy="-20"
                rx="250"
                ry="190"
                fill="url(#camp-glow)"
              />
            ),
        )}
      </mask>
      <rect
        x={-WIDTH / 2}
        y={-HEIGHT / 2}
        width={WIDTH}
        height={HEIGHT}
        fill="#1c1740"
        opacity="0.42"
        mask="url(#camp-dusk)"
      />
    </>
  );
}

function Speech(): ReactNode {
  const {
    text,
    x = 0,
    y = 0,
  } = useWorld((world) => {
    const line = world.get(WORLD, Chat)?.lines.at(-1);
    const isFresh = line && world.getTime() - line.time < SPEECH_SECONDS;
    return {
      text: isFresh ? line.text : undefined,
      ...(isFresh && positionOf(world, line.speaker)),
    };
  });
  return (
    <foreignObject transform={at({ x, y })} x="-130" y="-226" width="260" height="120" aria-hidden>
      <div className="speech">{text && <span>{text}</span>}</div>
    </foreignObject>
  );
}

export function Scene({ onTap }: { onTap: (point: Point) => void }): ReactNode {
  // From the back to the front.
  const actors = useWorld((world) => {
    const depthOf = (entity: EntityId): number => world.get(entity, Transform)?.y ?? 0;
    return world
      .query({ component: Transform })
      .filter((entity) => !world.hasTag(entity, "held"))
      .sort((a, b) => depthOf(a) - depthOf(b));
  });

  function tap({ clientX, clientY, currentTarget }: PointerEvent): void {
    const box = currentTarget.getBoundingClientRect();
    const scale = box.width / WIDTH;
    onTap({
      x: (clientX - box.x - box.width / 2) / scale / UNIT,
      y: (clientY - box.y - box.height / 2) / scale / UNIT,
    });
  }

  return (
    <div onPointerDown={tap}>
      <Meadow label="The camp" width={WIDTH} height={HEIGHT}>
        <Pond />
        <g transform={at({ x: -10.5, y: -2 })}>
          <Sprite name="tent" />
        </g>
        <g transform={at(FIRE)}>
          <Sprite name="fire" />
        </g>
        {actors.map((entity) => (
          <Actor key={entity} entity={entity} />
        ))}
        <Dusk />
        <Speech />
      </Meadow>
    </div>
  );
}
