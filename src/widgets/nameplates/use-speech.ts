"use client";

import { useCallback, useRef, useState } from "react";
import { Player } from "../../game/actors/player.js";
import { useGameStore, usePlayer } from "../../react/game-context.js";
import { useGameEvent } from "../../react/use-game-event.js";
import type { EntityId } from "../../store/index.js";
import { isHeard, kindOf } from "../chat/box/audience.js";
import { usePlayerMuted } from "../chat/box/use-player-muted.js";
import { sanitizeForDisplay } from "../chat/display-text.js";
import type { NameplatesProps } from "./props.js";

/** What one bubble shows. */
export interface SpokenLine {
  readonly key: number;
  readonly speaker: EntityId;
  /** What muting goes by. It is `null` for the player's own lines, and for a speaker who is no user. */
  readonly userId: string | null;
  readonly kind: string;
  readonly text: string;
  readonly duration: number;
}

const timeToRead = (text: string): number => 3000 + 50 * Math.min(text.length, 200);

/** The last line of each speaker whom the player has heard, until it is dismissed. */
export function useSpeech({ bubbleDurationMs, muted: given }: NameplatesProps): {
  lines: readonly SpokenLine[];
  dismiss: (line: SpokenLine) => void;
} {
  const [store, player] = [useGameStore(), usePlayer()];
  const mutedInChat = usePlayerMuted({}).ids;
  const muted = given ?? mutedInChat;
  const [lines, setLines] = useState<readonly SpokenLine[]>([]);
  const lastKey = useRef(0);

  const isAllowed = ({ userId }: SpokenLine): boolean => userId === null || !muted.includes(userId);
  if (!lines.every(isAllowed)) setLines(lines.filter(isAllowed));

  useGameEvent("onsay", ({ entity, text, to }) => {
    const line = {
      key: ++lastKey.current,
      speaker: entity,
      userId: entity === player ? null : (store.get(entity, Player)?.userId ?? null),
      kind: kindOf(to),
      text: sanitizeForDisplay(text),
      duration: bubbleDurationMs ?? timeToRead(text),
    };
    if (line.duration > 0 && isAllowed(line) && isHeard(store, player, { entity, to }))
      setLines((old) => [...old.filter(({ speaker }) => speaker !== entity), line]);
  });

  const dismiss = useCallback(
    (line: SpokenLine) => setLines((old) => old.filter((other) => other !== line)),
    [],
  );
  return { lines, dismiss };
}
