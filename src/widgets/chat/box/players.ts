"use client";

import { useMemo } from "react";
import { findPlayer, Player } from "../../../game/actors/player.js";
import { Named } from "../../../game/writing/named.js";
import { useGameStore } from "../../../react/game-context.js";
import { useWorld } from "../../../react/use-world.js";
import type { EntityId, WorldReader } from "../../../store/index.js";
import { useTranslate, type Translate } from "../../settings/content.js";
import { displayName, type Person } from "../names/people.js";
import type { Roster } from "../names/use-participants.js";
import { useChatStrings } from "../strings.js";

function nameOf(world: WorldReader, entity: EntityId, translate: Translate): string | undefined {
  const named = world.get(entity, Named);
  if (!named) return undefined;
  const [name, { prefab }] = [Named.getDisplayName(world, entity), world.getEntity(entity)!];
  return name === named.name ? name : translate(name, { kind: "name", prefab });
}

export function personOf(
  world: WorldReader,
  entity: EntityId,
  { someone, translate }: { someone: string; translate: Translate },
): Person {
  const player = world.get(entity, Player);
  const name = player?.name ?? nameOf(world, entity, translate);
  return { id: entity, userId: player?.userId ?? null, name: displayName(name, someone) };
}

export function useRoster(muted: readonly string[]): Roster {
  const [store, { someone }, translate] = [useGameStore(), useChatStrings(), useTranslate()];
  const players = useWorld((world) =>
    Object.fromEntries(
      [
        ...world.query({ tag: "present" }),
        ...muted.flatMap((id) => findPlayer(world, id) ?? []),
      ].map((entity) => [entity, world.get(entity, Player)]),
    ),
  );
  return useMemo(() => {
    const list = (isAway: boolean): Person[] =>
      Object.entries(players).flatMap(([entity, data]) =>
        data && !data.isSnapshot && (data.presence === "away") === isAway
          ? personOf(store, Number(entity), { someone, translate })
          : [],
      );
    return { present: list(false), away: list(true) };
  }, [store, players, someone, translate]);
}
