"use client";

import { useMemo } from "react";
import { findPlayer, Player } from "../../../game/actors/player.js";
import { Named } from "../../../game/writing/named.js";
import { useGameStore } from "../../../react/game-context.js";
import { useWorld } from "../../../react/use-world.js";
import type { EntityId, WorldReader } from "../../../store/index.js";
import { displayName, type Person } from "../names/people.js";
import type { Roster } from "../names/use-participants.js";
import { useChatStrings } from "../strings.js";

export function personOf(world: WorldReader, entity: EntityId, nameless: string): Person {
  const player = world.get(entity, Player);
  const name = player?.name ?? (world.get(entity, Named) && Named.getDisplayName(world, entity));
  return { id: entity, userId: player?.userId ?? null, name: displayName(name, nameless) };
}

export function useRoster(muted: readonly string[]): Roster {
  const [store, { someone }] = [useGameStore(), useChatStrings()];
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
          ? personOf(store, Number(entity), someone)
          : [],
      );
    return { present: list(false), away: list(true) };
  }, [store, players, someone]);
}
