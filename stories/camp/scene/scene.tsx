import { useComponent, useGameStore, useQuery } from "inkpost";
import { circle, Transform, type EntityId, type Point } from "inkpost/store";
import { useRef, type PointerEvent, type ReactNode } from "react";
import { SIGHT } from "../../../examples/camp/world.js";
import type { PlayerController } from "../controls/player-controller.js";
import { blurHud } from "../controls/use-shortcuts.js";
import { Actor, entityOf } from "./actor.js";
import { Dusk } from "./dusk.js";
import { Ground } from "./ground.js";
import { Labels } from "./labels.js";
import { Scenery } from "./scenery.js";
import type { SpeechLine } from "./use-speech.js";
import "./scene.css";

interface SceneProps {
  player: EntityId;
  controller: PlayerController;
  speech: readonly SpeechLine[];
  heldItem: EntityId | undefined;
}

const ORIGIN = { x: 0, y: 0 };

/** Culling uses the player's position snapped to this grid, so that it does not run at every frame. */
const GRID_STEP = 4;
const snapToGrid = ({ x, y }: Point): Point => ({
  x: Math.round(x / GRID_STEP) * GRID_STEP,
  y: Math.round(y / GRID_STEP) * GRID_STEP,
});

/**
 * Follows the entity `on`. Only the camera renders again when that entity moves, and not its
 * children.
 */
function Camera({ on, children }: { on: EntityId; children: ReactNode }): ReactNode {
  const { x, y } = useComponent(on, Transform) ?? ORIGIN;
  // Round to whole pixels, or names and speech would blur.
  const translate = `round(${-x}em, 1px) round(${-y}em, 1px)`;
  return (
    <div className="camp-camera" style={{ translate }}>
      {children}
    </div>
  );
}

export function Scene({ player, controller, speech, heldItem }: SceneProps): ReactNode {
  const isRemote = !!useGameStore().connection;
  const centre = useComponent(player, Transform, snapToGrid) ?? ORIGIN;
  const entities = useQuery({ within: circle(centre, SIGHT + GRID_STEP) });
  const unitSquare = useRef<HTMLDivElement>(null);

  function onPointerDown({ button, target, clientX, clientY }: PointerEvent): void {
    if (button !== 0) return;
    blurHud();
    const entity = entityOf(target as Element);
    if (entity) return controller.interactWith(entity);
    const { x, y, width } = unitSquare.current!.getBoundingClientRect();
    controller.walkTo({ x: (clientX - x) / width, y: (clientY - y) / width });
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
        <div ref={unitSquare} className="camp-unit" />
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
