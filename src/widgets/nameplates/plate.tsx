"use client";

import { memo, type ReactNode } from "react";
import { Player } from "../../game/actors/player.js";
import { Named } from "../../game/writing/named.js";
import { useWorld } from "../../react/use-world.js";
import type { EntityId } from "../../store/index.js";
import { displayName } from "../chat/names/people.js";
import { useTranslate, type Translate } from "../settings/content.js";
import { classNames } from "../shared/class-names.js";
import { WorldAnchor } from "../world/world-anchor.js";
import { Bubble } from "./bubble.js";
import { offsetOf, type NameplateContext, type NameplatesProps } from "./props.js";
import type { SpokenLine } from "./use-speech.js";

interface PlateProps extends Pick<NameplatesProps, "filter" | "offset" | "className"> {
  entity: EntityId;
  isOwn: boolean;
  line: SpokenLine | undefined;
  onLineGone: (line: SpokenLine) => void;
}

/** Unlike `Named.getDisplayName`, it never falls back on a prefab's name, which is not for players. */
function nameOf({ entity, world }: NameplateContext, translate: Translate): string {
  const named = world.get(entity, Named);
  const { prefab } = world.getEntity(entity)!;
  return (
    displayName(world.get(entity, Player)?.name, "") ||
    displayName(named?.name, "") ||
    displayName(translate(named?.defaultName, { kind: "name", prefab }), "")
  );
}

/** One entity's name, under what it is saying. */
export const Plate = /* @__PURE__ */ memo(function Plate(props: PlateProps): ReactNode {
  const { entity, line, filter } = props;
  const translate = useTranslate();
  const { name, kind, isHere, ...offset } = useWorld((world) => {
    const context = { entity, world };
    const player = world.get(entity, Player);
    const isHere = world.exists(entity) && player?.presence !== "away" && !player?.isSnapshot;
    const name = isHere ? nameOf(context, translate) : "";
    // Spread, so that a new object with the same numbers renders nothing.
    const { x, y, z } = (isHere && offsetOf(props.offset, context)) || {};
    const kind = player ? "player" : "thing";
    return { name: name && (!filter || filter(context)) ? name : "", kind, isHere, x, y, z };
  });
  if (!name && !line) return null;
  return (
    <WorldAnchor
      at={isHere ? entity : null}
      offset={props.offset && offset}
      className={classNames("ink-nameplate", props.className)}
      data-entity={entity}
      data-kind={kind}
      data-own={props.isOwn || undefined}
    >
      {line && <Bubble key={line.key} line={line} onGone={props.onLineGone} />}
      {name && <bdi className="ink-nameplate-name">{name}</bdi>}
    </WorldAnchor>
  );
});
