import { useComponent, useWorld } from "inkpost";
import {
  findInteraction,
  Inventory,
  Locomotor,
  Player,
  Transform,
  Writeable,
  type EntityId,
  type InteractionOptions,
} from "inkpost/store";
import { memo, type CSSProperties, type ReactNode } from "react";
import { Sprite } from "../../support/sprites.js";
import { aimingWith, VERBS } from "../controls/interactions.js";
import { useLanguage } from "../languages/language.js";
import { Drawing, Shadow } from "./drawing.js";

const COATS = ["#3f7f6a", "#c98f2b", "#7a4f8f", "#b8432f", "#4a6fa5"];
const HAIR = ["#8a4524", "#c9c4bb", "#3b2a22", "#e3bd62"];

/** Where on a camper each item is worn. */
const WORN_TRANSFORMS: Record<string, string> = {
  hat: "translate(0 -51) scale(1.15)",
  amulet: "translate(0 -17) scale(0.62)",
  backpack: "translate(-17 -14) scale(0.8)",
  lantern: "translate(20 1) scale(0.85)",
  floater: "translate(0 -4) scale(1.45 1)",
};

/** The entity that an element of the scene shows. */
export function entityOf(element: Element): EntityId | undefined {
  return Number(element.closest<HTMLElement>("[data-entity]")?.dataset.entity) || undefined;
}

/** The colours come from the name, so that a camper looks the same in every camp. */
function coloursOf(name: string): CSSProperties {
  const sum = Array.from(name).reduce((total, letter) => total + letter.codePointAt(0)!, 0);
  return {
    "--coat": COATS[sum % COATS.length],
    "--hair": HAIR[sum % HAIR.length],
  } as CSSProperties;
}

function Camper({ entity }: { entity: EntityId }): ReactNode {
  const worn = useWorld((world) =>
    (["body", "head", "hands"] as const).flatMap((slot) => {
      const item = Inventory.getEquippedItem(world, entity, slot);
      return (item && world.getEntity(item)?.prefab) || [];
    }),
  );
  const name = useComponent(entity, Player, (player) => player.name) ?? "";
  return (
    <g style={coloursOf(name)}>
      <Sprite name="camper" />
      {worn.map((prefab) => (
        <g key={prefab} transform={WORN_TRANSFORMS[prefab]} data-worn={prefab}>
          <Sprite name={prefab} />
        </g>
      ))}
    </g>
  );
}

function Body({ entity }: { entity: EntityId }): ReactNode {
  const { prefab, isBare, isOpen, isWritten } = useWorld((world) => ({
    prefab: world.getEntity(entity)?.prefab ?? "",
    isBare: world.hasTag(entity, "bare"),
    isOpen: world.hasTag(entity, "open"),
    isWritten: Writeable.isWritten(world, entity),
  }));
  if (prefab === "player") return <Camper entity={entity} />;
  if (prefab === "chest") return <Sprite name={isOpen ? "open-trunk" : "trunk"} />;
  return (
    <>
      <Sprite name={isBare ? "bare-sapling" : prefab} />
      {isWritten && <Sprite name="writing" />}
    </>
  );
}

interface ActorProps {
  entity: EntityId;
  player: EntityId;
  heldItem: EntityId | undefined;
}

/** One entity in the scene. It is a button while there is something to do with it. */
export const Actor = memo(function Actor({ entity, player, heldItem }: ActorProps): ReactNode {
  const { t } = useLanguage();
  const prefab = useWorld((world) => world.getEntity(entity)?.prefab);
  const tags = useWorld((world) => world.getEntity(entity)?.tags ?? []);
  const { facesRight, label, isTarget } = useWorld((world) => {
    const goal = world.get(entity, Locomotor)?.destination;
    const find = (verbs: InteractionOptions) =>
      findInteraction(world, player, { ...verbs, target: entity });
    const withHeld = heldItem && find(aimingWith(world, heldItem));
    return {
      facesRight: goal && goal.x > world.get(entity, Transform)!.x,
      label: (withHeld || find(VERBS))?.label,
      isTarget: !!withHeld,
    };
  });
  if (!prefab || (tags.includes("player") && !tags.includes("present"))) return null;

  return (
    <div
      className="camp-actor"
      data-follows={entity}
      data-prefab={prefab}
      data-tags={tags.join(" ")}
      data-own={entity === player || undefined}
      data-target={isTarget || undefined}
      data-flipped={facesRight || undefined}
    >
      <Drawing>
        {tags.includes("swimming") ? <Sprite name="ripples" /> : <Shadow width={42} />}
        <g className="camp-body">
          <Body entity={entity} />
        </g>
      </Drawing>
      {label && <button type="button" tabIndex={-1} aria-label={t(label)} data-entity={entity} />}
    </div>
  );
});
