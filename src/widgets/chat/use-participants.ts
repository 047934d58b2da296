"use client";

import { useMemo } from "react";
import { findPlayer, Player } from "../../game/actors/player.js";
import { useGameStore } from "../../react/game-context.js";
import { useWorld } from "../../react/use-world.js";
import { findNamesakes, personOf, type Person } from "./people.js";
import { useChatStrings } from "./strings.js";
import type { ChatLogLine } from "./use-lines.js";

export interface ChatParticipants {
  /** The players who are in the game, however far away. */
  readonly present: readonly Person[];
  /** The present players, and everyone who is muted or in the log. */
  readonly known: readonly Person[];
  readonly needsTag: (person: Person) => boolean;
}

export function useParticipants(
  lines: readonly ChatLogLine[],
  muted: readonly string[],
): ChatParticipants {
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
    const inWorld = Object.entries(players).flatMap(([entity, data]) =>
      data && !data.isSnapshot ? [personOf(store, Number(entity), someone)] : [],
    );
    const inLog = lines.flatMap((line) =>
      "speaker" in line ? [line.speaker, line.listener ?? line.speaker] : [],
    );
    const unique = new Map(
      [...inLog, ...inWorld].map((one) => [
        JSON.stringify([one.userId ?? one.entity, one.name]),
        one,
      ]),
    );
    const known = [...unique.values()];
    return {
      present: inWorld.filter(({ entity }) => players[entity]?.presence !== "away"),
      known,
      needsTag: findNamesakes(known),
    };
  }, [store, players, lines, someone]);
}
