"use client";

import { useCallback, useMemo, useRef, useState } from "react";
import { sanitizeForDisplay } from "../display-text.js";
import { DEFAULT_MAX_LINES, lastLines, type ChatLog, type LogLine } from "../log-line.js";
import { mentions } from "../names/mentions.js";
import { displayName, type Person } from "../names/people.js";
import type { ChatId } from "../props.js";
import type { ChatPerson } from "./props.js";
import { isPrinted, withPrintedRows, type Row } from "./rows.js";
import type { GivenLine } from "./snapshots.js";

/** What a line's look depends on, besides the line. */
interface Reader {
  readonly self: ChatId | null | undefined;
  readonly present: readonly Person[];
  /** What to call a speaker who has no name. */
  readonly someone: string;
}

export function toPerson({ id, name }: ChatPerson, someone: string): Person {
  return { id, userId: id, name: displayName(name, someone) };
}

function toLogLine(
  { from, to, kind, text }: GivenLine,
  { key, me, self, present, someone }: Reader & { key: string; me: Person | undefined },
): LogLine {
  const shown = { key, text: sanitizeForDisplay(text) };
  if (!from) return { ...shown, kind: kind || "notice" };
  const named = (person: ChatPerson): Person =>
    (!person.name && present.find(({ id }) => id === person.id)) || toPerson(person, someone);
  const isOwn = from.id === self;
  return {
    ...shown,
    kind: kind || "everyone",
    speaker: named(from),
    isOwn,
    isMention: !isOwn && !!me && mentions(text, me, () => present),
    listener: to && (isOwn || to.id !== self) ? named(to) : undefined,
  };
}

const speakerOf = (line: LogLine): ChatId | undefined =>
  "speaker" in line ? line.speaker.id : undefined;

const keyOf = (id: ChatId, count: number): string => JSON.stringify([id, count]);

/** Keeps the row of each line that has not changed, so that it is not rendered again. */
function updateRows(
  old: readonly Row[],
  {
    given,
    reader,
    muted,
  }: { given: readonly GivenLine[]; reader: Reader; muted: readonly ChatId[] },
): Row[] {
  const { self, present, someone } = reader;
  // A game may list only the other players.
  const ownName = given.findLast(({ from }) => from && from.id === self)?.from;
  const me =
    present.find(({ id }) => id === self) ?? (ownName ? toPerson(ownName, someone) : undefined);
  const oldRows = new Map(old.map((row) => [row.line.key, row]));
  const counts = new Map<ChatId, number>();
  // A whole new list is a loaded history or another channel. One line by itself has just been said.
  const oldGiven = old.filter((row) => !isPrinted(row));
  const isHistory =
    Math.max(given.length, oldGiven.length) > 1 &&
    !given.some(({ id }) => oldRows.has(keyOf(id, 0)));
  const rows = given.map((each): Row => {
    // Two lines share an id if it is the time, say.
    const count = counts.get(each.id) ?? 0;
    counts.set(each.id, count + 1);
    const key = keyOf(each.id, count);
    const source = JSON.stringify([each, self, !me, someone]);
    const before = oldRows.get(key);
    if (before?.source === source) return before;
    const line = { ...toLogLine(each, { ...reader, key, me }), isHistory };
    const speaker = speakerOf(line);
    const isEdit = before && speakerOf(before.line) === speaker;
    const isMuted = speaker !== self && muted.some((id) => id === speaker);
    return { line, source, isDropped: isEdit ? before.isDropped : isMuted };
  });
  return withPrintedRows(rows, old);
}

/** The game's lines, and among them those that the chat prints for this player alone. */
export function useGivenLines(
  given: readonly GivenLine[],
  { maxLines, muted, ...rest }: Reader & { maxLines: number; muted: readonly ChatId[] },
): ChatLog {
  const { self, present, someone } = rest;
  const inputs = useMemo(
    () => ({ given, reader: { self, present, someone } }),
    [given, self, present, someone],
  );
  // The first lines were not said while anyone was muted, so unmuting shows them.
  const [rows, setRows] = useState(() => updateRows([], { ...inputs, muted: [] }));
  const [lastInputs, setLastInputs] = useState(inputs);
  if (inputs !== lastInputs) {
    setLastInputs(inputs);
    setRows(updateRows(rows, { ...inputs, muted }));
  }

  const lastKey = useRef(0);
  return {
    lines: useMemo(
      () =>
        lastLines(
          rows.flatMap(({ line, isDropped }) => (isDropped ? [] : line)),
          maxLines,
        ),
      [rows, maxLines],
    ),
    print: useCallback((text, kind = "notice") => {
      const row = { line: { key: ++lastKey.current, kind, text } };
      setRows((old) => {
        const oldest = old.filter(isPrinted).at(-DEFAULT_MAX_LINES);
        return [...old.filter((each) => each !== oldest), row];
      });
    }, []),
    clear: useCallback(() => {
      setRows((old) => old.flatMap((row) => (isPrinted(row) ? [] : { ...row, isDropped: true })));
    }, []),
  };
}
