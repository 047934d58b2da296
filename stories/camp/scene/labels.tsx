import { useWorld } from "inkpost";
import { Named, Player, Transform, type EntityId } from "inkpost/store";
import { memo, type ReactNode } from "react";
import { interactionFor, nearestInteractable } from "../controls/interactions.js";
import { useInputDevice } from "../controls/use-input-device.js";
import { at } from "./drawing.js";
import type { SpeechLine } from "./use-speech.js";

/** How many units above its feet a prefab's labels start. */
const HEIGHTS: Record<string, number> = { player: 2.65, sign: 1.9, sapling: 1.9, kitcoon: 1.6 };

const BUTTONS = { keys: "E", pad: "A", touch: "Tap" };

function Prompt({ entity, player }: { entity: EntityId; player: EntityId }): ReactNode {
  const label = useWorld((world) => interactionFor(world, player, entity)?.label);
  const input = useInputDevice();
  return (
    <span className="camp-prompt" data-entity={entity}>
      <kbd data-input={input}>{BUTTONS[input]}</kbd> {label}
    </span>
  );
}

interface LabelProps {
  entity: EntityId;
  player: EntityId;
  says: string | undefined;
  isNearest: boolean;
}

const Label = memo(function Label({ entity, player, says, isNearest }: LabelProps): ReactNode {
  const { position, height, name } = useWorld((world) => ({
    position: world.get(entity, Transform),
    height: HEIGHTS[world.getEntity(entity)?.prefab ?? ""] ?? 1.5,
    name: world.hasTag(entity, "present")
      ? world.get(entity, Player)?.name
      : world.get(entity, Named)?.name,
  }));
  if (!position || !(name || says || isNearest)) return null;
  return (
    <div className="camp-label" style={at({ x: position.x, y: position.y - height })}>
      <div>
        {says && (
          <p className="camp-bubble" dir="auto" role={entity === player ? "status" : undefined}>
            {says}
          </p>
        )}
        {isNearest && <Prompt entity={entity} player={player} />}
        {name && entity !== player && <bdi className="camp-name">{name}</bdi>}
      </div>
    </div>
  );
});

interface LabelsProps {
  entities: readonly EntityId[];
  player: EntityId;
  speech: readonly SpeechLine[];
}

/** Names, speech and the prompt. They are drawn above the dusk overlay, so that they stay readable. */
export function Labels({ entities, player, speech }: LabelsProps): ReactNode {
  const nearest = useWorld((world) => nearestInteractable(world, player));
  return entities.map((entity) => (
    <Label
      key={entity}
      entity={entity}
      player={player}
      says={speech.find(({ speaker }) => speaker === entity)?.text}
      isNearest={entity === nearest}
    />
  ));
}
