import { useComponent, useGameStore, useQuery } from "inkpost";
import { circle, Transform, type EntityId, type Point } from "inkpost/store";
import { useRef, type PointerEvent, type ReactNode } from "react";
import { SIGHT } from "../../../examples/camp/world.js";
import type { Pilot } from "../controls/pilot.js";
import { leaveHud } from "../controls/use-shortcuts.js";
import { Actor, entityOf } from "./actor.js";
import { Dusk } from "./dusk.js";
import { Ground } from "./ground.js";
import { Labels } from "./labels.js";
import { Scenery } from "./scenery.js";
import type { Line } from "./use-speech.js";
import "./scene.css";

interface SceneProps {
  player: EntityId;
  pilot: Pilot;
  speech: readonly Line[];
  heldItem: EntityId | undefined;
}

const ORIGIN = { x: 0, y: 0 };

/** What is drawn is chosen anew only when the player has walked this far. */
const STEP = 4;
const roughly = ({ x, y }: Point): Point => ({
  x: Math.round(x / STEP) * STEP,
  y: Math.round(y / STEP) * STEP,
});

/** It renders at each step of the player's, and its children do not. */
function Camera({ on, children }: { on: EntityId; children: ReactNode }): ReactNode {
  const { x, y } = useComponent(on, Transform) ?? ORIGIN;
  // Between two pixels, names and speech would blur.
  const translate = `round(${-x}em, 1px) round(${-y}em, 1px)`;
  return (
    <div className="camp-camera" style={{ translate }}>
      {children}
    </div>
  );
}

export function Scene({ player, pilot, speech, heldItem }: SceneProps): ReactNode {
  const isRemote = !!useGameStore().connection;
  const centre = useComponent(player, Transform, roughly) ?? ORIGIN;
  const entities = useQuery({ within: circle(centre, SIGHT + STEP) });
  const firstUnit = useRef<HTMLDivElement>(null);

  function onPointerDown({ button, target, clientX, clientY }: PointerEvent): void {
    if (button !== 0) return;
    leaveHud();
    const entity = entityOf(target as Element);
    if (entity) return pilot.goAndActOn(entity);
    const { x, y, width } = firstUnit.current!.getBoundingClientRect();
    pilot.walkTo({ x: (clientX - x) / width, y: (clientY - y) / width });
  }

  return (
    <div
      className="camp-scene"
      data-remote={isRemote || undefined}
      onPointerDown={onPointerDown}
      onMouseDownCapture={(event) => event.preventDefault()}
      onContextMenu={(event) => event.preventDefault()}
    >
      <Camera on={player}>
        <div ref={firstUnit} className="camp-unit" />
        <Ground />
        <Scenery {...centre} player={player} />
        {entities.map((entity) => (
          <Actor key={entity} entity={entity} player={player} heldItem={heldItem} />
        ))}
        <Dusk />
        <Labels entities={entities} player={player} speech={speech} />
      </Camera>
    </div>
  );
}
