"use client";

import { useMemo } from "react";
import type { ChatId } from "../props.js";
import type { ChatLine, ChatPerson, ChatCollection } from "./props.js";

// A game may make new objects on each render, or change the old ones in place. So their identity says
// nothing, and the chat works from copies, which are new only when their content is.

/** A line as JSON, with the fields that the chat reads. */
export interface GivenLine extends ChatLine {
  readonly to?: ChatPerson;
}

function listOf<Item>(prop: string, collection: ChatCollection<Item> | null | undefined): Item[] {
  // An iterator is empty the second time that React renders with it.
  if (collection && (typeof collection.forEach !== "function" || "next" in collection))
    throw new TypeError(
      `ChatView's \`${prop}\` must be an array, a Map or the like, and no iterator.`,
    );
  const items: Item[] = [];
  collection?.forEach((item) => void (item && items.push(item)));
  return items;
}

function copyPerson(person: ChatPerson | ChatId | null | undefined): ChatPerson | undefined {
  const { id, name } = typeof person === "object" ? (person ?? {}) : { id: person, name: "" };
  // A schema's field that was never set is an object with nothing in it.
  return id === undefined || id === null ? undefined : { id, name: String(name ?? "") };
}

function useSnapshot<Value>(value: Value): Value {
  const json = JSON.stringify(value);
  return useMemo(() => JSON.parse(json) as Value, [json]);
}

export function usePeopleSnapshot(
  people: ChatCollection<ChatPerson> | null | undefined,
): readonly ChatPerson[] {
  return useSnapshot(listOf("people", people).flatMap((person) => copyPerson(person) ?? []));
}

export function useLinesSnapshot(
  lines: ChatCollection<ChatLine> | null | undefined,
): readonly GivenLine[] {
  return useSnapshot(
    listOf("lines", lines).map(({ id, from, text, kind, to }) => ({
      id,
      from: copyPerson(from),
      text: String(text ?? ""),
      kind,
      to: kind === "whisper" ? copyPerson(to) : undefined,
    })),
  );
}
