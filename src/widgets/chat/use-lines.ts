"use client";

import { useCallback, useRef, useState } from "react";
import { Speaker, type Audience } from "../../game/speech/speaker.js";
import { useGameStore, usePlayer, type GameSource } from "../../react/game-context.js";
import { useGameEvent } from "../../react/use-game-event.js";
import type { EntityId } from "../../store/index.js";
import { sanitizeForDisplay } from "./display-text.js";
import { mentions, personOf, type Person } from "./people.js";
import type { ChatBoxHandle } from "./props.js";
import { useChatStrings } from "./strings.js";

export interface Speech {
  readonly kind: "everyone" | "earshot" | "whisper";
  readonly text: string;
  readonly speaker: Person;
  readonly isOwn: boolean;
  readonly isMention: boolean;
  /** Whom the player whispered to. */
  readonly listener?: Person;
}

type LineContent = Speech | { readonly kind: "notice" | "error"; readonly text: string };
export type ChatLogLine = LineContent & { readonly id: number };

function isHeard(
  store: GameSource,
  listener: EntityId | null,
  { entity, to }: { entity: EntityId; to: Audience },
): boolean {
  // A replica gets only the lines that its player hears: the host, which knows every position,
  // filters them.
  if (store.connection || to === "everyone" || to === listener) return true;
  if (listener === null || !store.get(entity, Speaker)) return false;
  return !!Speaker.isHeardBy(store, entity, { listener, to });
}

/** The last lines that the player has heard or the game has printed. */
export function useLines({
  maxLines,
  muted,
}: {
  maxLines: number;
  muted: readonly string[];
}): { lines: readonly ChatLogLine[] } & Omit<ChatBoxHandle, "focus"> {
  if (!(maxLines >= 1)) throw new RangeError(`maxLines must be at least 1, not ${maxLines}.`);
  const [store, player, { someone }] = [useGameStore(), usePlayer(), useChatStrings()];
  const [lines, setLines] = useState<readonly ChatLogLine[]>([]);
  const lastId = useRef(0);
  if (lines.length > maxLines) setLines(lines.slice(-Math.floor(maxLines)));

  const add = useCallback((entry: LineContent) => {
    const line = { ...entry, id: ++lastId.current };
    setLines((old) => [...old, line]);
  }, []);

  useGameEvent("onsay", ({ entity, text, to }) => {
    if (!isHeard(store, player, { entity, to })) return;
    const person = (id: EntityId): Person => personOf(store, id, someone);
    const [speaker, isOwn] = [person(entity), entity === player];
    if (!isOwn && speaker.userId !== null && muted.includes(speaker.userId)) return;
    const canMention = !isOwn && player !== null && /[@＠]/.test(text);
    add({
      kind: typeof to === "string" ? to : "whisper",
      text: sanitizeForDisplay(text),
      speaker,
      isOwn,
      isMention:
        canMention && mentions(text, person(player), store.query({ tag: "present" }).map(person)),
      listener: isOwn && typeof to === "number" ? person(to) : undefined,
    });
  });

  return {
    lines,
    print: useCallback((text, kind = "notice") => add({ kind, text }), [add]),
    clear: useCallback(() => setLines([]), []),
  };
}
