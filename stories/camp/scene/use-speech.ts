import { useGameEvent, useGameStore } from "inkpost";
import { Player, type EntityId } from "inkpost/store";
import { useCallback, useState } from "react";

const SHOWN_MS = 6000;

export interface Line {
  speaker: EntityId;
  text: string;
}

/** The last thing that each speaker has said, for a while. `show` adds a line for this screen alone. */
export function useSpeech(muted: readonly string[]) {
  const game = useGameStore();
  const [speech, setSpeech] = useState<readonly Line[]>([]);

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
