"use client";

import { useEffect, useMemo, useState } from "react";
import type { LogLine } from "../log-line.js";
import type { ChatId } from "../props.js";
import { findNamesakes, personKey, type Person } from "./people.js";

/** How many names are remembered after their owners have left or changed them. */
const MAX_FORMER_NAMES = 500;

export interface Roster {
  /** The players who are in the game, however far away. */
  readonly present: readonly Person[];
  /** Muted players who have left, where the game still has their names. */
  readonly away?: readonly Person[];
}

export interface ChatParticipants {
  readonly present: readonly Person[];
  /** The present players, and everyone who is muted or in the log. */
  readonly known: readonly Person[];
  /** The names that a player may still type, although nobody here has them any more. */
  readonly getFormer: () => Person[];
  readonly needsTag: (person: Person) => boolean;
  /** Who last whispered to the player, even if the log has dropped that line. */
  readonly whisperer: Person | undefined;
}

const entryOf = (person: Person): [string, Person] => [
  JSON.stringify([personKey(person), person.name]),
  person,
];

function useWhisperer(lines: readonly LogLine[]): Person | undefined {
  const [remembered, remember] = useState<Person>();
  const line = lines.findLast(
    (each) => "speaker" in each && each.kind === "whisper" && !each.isOwn && !each.listener,
  );
  const whisperer = line && "speaker" in line ? line.speaker : remembered;
  if (whisperer !== remembered) remember(whisperer);
  return whisperer;
}

export function useParticipants(
  { present, away }: Roster,
  lines: readonly LogLine[],
  muted: readonly ChatId[],
): ChatParticipants {
  const [seen] = useState(() => new Map<string, Person>());
  useEffect(() => {
    for (const [key, person] of present.map(entryOf)) {
      // This moves the entry to the end, so the oldest names are forgotten first.
      seen.delete(key);
      seen.set(key, person);
    }
    for (const key of seen.keys())
      if (seen.size > present.length + MAX_FORMER_NAMES) seen.delete(key);
  }, [seen, present]);

  const inSight = useMemo(() => {
    const inLog = lines.flatMap((line) =>
      "speaker" in line ? [line.speaker, line.listener ?? line.speaker] : [],
    );
    const people = [...new Map([...inLog, ...present, ...(away ?? [])].map(entryOf)).values()];
    return { people, needsTag: findNamesakes(people) };
  }, [present, away, lines]);
  const mutedElsewhere = muted
    .filter((id) => !inSight.people.some(({ userId }) => userId === id))
    .flatMap((id) => [...seen.values()].findLast(({ userId }) => userId === id) ?? []);
  const known = [...inSight.people, ...mutedElsewhere];

  return {
    present,
    known,
    getFormer() {
      const former = new Map([...seen, ...known.map(entryOf)]);
      for (const [key] of present.map(entryOf)) former.delete(key);
      return [...former.values()];
    },
    needsTag: mutedElsewhere.length > 0 ? findNamesakes(known) : inSight.needsTag,
    whisperer: useWhisperer(lines),
  };
}
