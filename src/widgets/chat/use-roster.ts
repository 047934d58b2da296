"use client";

import { useMemo } from "react";
import { findPlayer, Player } from "../../game/actors/player.js";
import { useGameStore } from "../../react/game-context.js";
import { useWorld } from "../../react/use-world.js";
import { findNamesakes, personOf, type Person } from "./people.js";
import { useChatStrings } from "./strings.js";
import type { Line } from "./use-lines.js";

export interface Roster {
  /** The players who are in the game, however far away. */
  readonly present: readonly Person[];
  /** Those, and whoever is muted or in the log. */
  readonly known: readonly Person[];
  readonly needsTag: (person: Person) => boolean;
}

export function useRoster(lines: readonly Line[], muted: readonly string[]): Roster {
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
    const once = new Map(
      [...inLog, ...inWorld].map((one) => [
        JSON.stringify([one.userId ?? one.entity, one.name]),
        one,
      ]),
    );
    const known = [...once.values()];
    return {
      present: inWorld.filter(({ entity }) => players[entity]?.presence !== "away"),
      known,
      needsTag: findNamesakes(known),
    };
  }, [store, players, lines, someone]);
}
