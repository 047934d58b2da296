import {
  InteractionPrompt,
  Nameplates,
  useComponent,
  useGameStore,
  useQuery,
  useWorld,
  WorldAnchor,
  WorldLayer,
} from "inkpost";
import type { Motion } from "inkpost/net";
import {
  circle,
  findInteraction,
  Named,
  Transform,
  type EntityId,
  type Point,
} from "inkpost/store";
import type { PointerEvent, ReactNode } from "react";
import { SIGHT } from "../../../examples/camp/world.js";
import { aimingWith, verbsIn } from "../controls/interactions.js";
import type { PlayerController } from "../controls/player-controller.js";
import { blurHud } from "../controls/use-shortcuts.js";
import { useLanguage } from "../languages/language.js";
import { Actor, entityOf } from "./actor.js";
import { Dusk } from "./dusk.js";
import { Ground } from "./ground.js";
import { Scenery } from "./scenery.js";
import { useCamera } from "./use-camera.js";
import "./scene.css";

interface SceneProps {
  player: EntityId;
  motion: Motion;
  controller: PlayerController;
  heldItem: EntityId | undefined;
}

/** Culling uses the player's position snapped to this grid, so that it does not run at every frame. */
const GRID_STEP = 4;
const snapToGrid = ({ x, y }: Point): Point => ({
  x: Math.round(x / GRID_STEP) * GRID_STEP,
  y: Math.round(y / GRID_STEP) * GRID_STEP,
});

/** Says what the held item would do to the nearest thing that it is meant for. */
function AimHint({ player, item }: Record<"player" | "item", EntityId>): ReactNode {
  const { t } = useLanguage();
  const { target, label } = useWorld((world) => {
    const { target, label } = findInteraction(world, player, aimingWith(world, item)) ?? {};
    return { target, label };
  });
  return (
    <WorldAnchor at={target} offset={{ y: 1 }} className="camp-aim">
      {label && t(label)}
    </WorldAnchor>
  );
}

export function Scene({ player, motion, controller, heldItem }: SceneProps): ReactNode {
  const language = useLanguage();
  const isRemote = !!useGameStore().connection;
  const centre = useComponent(player, Transform, snapToGrid) ?? { x: 0, y: 0 };
  const entities = useQuery({ within: circle(centre, SIGHT + GRID_STEP) });
  const { camera, labels, project } = useCamera(motion, player);

  function onPointerDown({ button, target, clientX, clientY }: PointerEvent): void {
    if (button !== 0) return;
    blurHud();
    const entity = entityOf(target as Element);
    if (entity) return void controller.interactWith(entity);
    const { x, y, width } = camera.current!.getBoundingClientRect();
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
      <div ref={camera} className="camp-camera">
        <Ground />
        <Scenery {...centre} player={player} />
        {entities.map((entity) => (
          <Actor key={entity} entity={entity} player={player} heldItem={heldItem} />
        ))}
        <Dusk />
      </div>
      <WorldLayer handle={labels} project={project} motion={motion}>
        <Nameplates
          offset={({ entity, world }) => ({ y: world.hasTag(entity, "player") ? -2.65 : -1.6 })}
          filter={({ entity, world }) =>
            entity !== player && world.get(entity, Named)?.name !== null
          }
        />
        {heldItem ? (
          <AimHint player={player} item={heldItem} />
        ) : (
          <InteractionPrompt {...verbsIn(language)} hotkey="KeyE" />
        )}
      </WorldLayer>
    </div>
  );
}
