import { useGameEvent, useGameStore } from "inkpost";
import { Player, type EntityId } from "inkpost/store";
import { useCallback, useState } from "react";

const SHOWN_MS = 6000;

export interface SpeechLine {
  speaker: EntityId;
  text: string;
}

/** Each speaker's last line, kept for a few seconds. `show` adds a line that only this player sees. */
export function useSpeech(muted: readonly string[]) {
  const game = useGameStore();
  const [speech, setSpeech] = useState<readonly SpeechLine[]>([]);

  const show = useCallback((speaker: EntityId, text: string) => {
    const line = { speaker, text };
    setSpeech((lines) => [...lines.filter((old) => old.speaker !== speaker), line]);
    setTimeout(() => setSpeech((lines) => lines.filter((old) => old !== line)), SHOWN_MS);
  }, []);

  useGameEvent("onsay", ({ entity, text }) => {
    if (!muted.includes(game.get(entity, Player)?.userId ?? "")) show(entity, text);
  });
  return { speech, show };
}
