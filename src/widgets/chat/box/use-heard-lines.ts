"use client";

import { useCallback, useRef, useState } from "react";
import { useGameStore, usePlayer } from "../../../react/game-context.js";
import { useGameEvent } from "../../../react/use-game-event.js";
import type { EntityId } from "../../../store/index.js";
import { useTranslate } from "../../settings/content.js";
import { sanitizeForDisplay } from "../display-text.js";
import { lastLines, type ChatLog, type LogLine, type Notice, type Speech } from "../log-line.js";
import { mentions } from "../names/mentions.js";
import type { Person } from "../names/people.js";
import { useChatStrings } from "../strings.js";
import { isHeard, kindOf } from "./audience.js";
import { personOf } from "./players.js";

/** The last lines that the player has heard or the game has printed. */
export function useHeardLines({
  maxLines,
  muted,
}: {
  maxLines: number;
  muted: readonly string[];
}): ChatLog {
  const [store, player, { someone }] = [useGameStore(), usePlayer(), useChatStrings()];
  const translate = useTranslate();
  const [lines, setLines] = useState<readonly LogLine[]>([]);
  const lastKey = useRef(0);
  const kept = lastLines(lines, maxLines);
  if (kept !== lines) setLines(kept);

  const add = useCallback((entry: Notice | Speech) => {
    const line = { ...entry, key: ++lastKey.current };
    setLines((old) => [...old, line]);
  }, []);

  useGameEvent("onsay", ({ entity, text, to }) => {
    if (!isHeard(store, player, { entity, to })) return;
    const person = (id: EntityId): Person => personOf(store, id, { someone, translate });
    const [speaker, isOwn] = [person(entity), entity === player];
    if (!isOwn && muted.some((userId) => userId === speaker.userId)) return;
    const getPresent = (): Person[] => store.query({ tag: "present" }).map(person);
    add({
      kind: kindOf(to),
      text: sanitizeForDisplay(text),
      speaker,
      isOwn,
      isMention: !isOwn && player !== null && mentions(text, person(player), getPresent),
      listener: isOwn && typeof to === "number" ? person(to) : undefined,
    });
  });

  return {
    lines,
    print: useCallback((text, kind = "notice") => add({ kind, text }), [add]),
    clear: useCallback(() => setLines([]), []),
  };
}
