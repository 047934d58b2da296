"use client";

import { useState } from "react";
import type { ChatId } from "./props.js";

/** Who is muted. The chat only reads and sets this list, so anything may own it. */
export interface MutedList<Id extends ChatId> {
  readonly ids: readonly Id[];
  /** Left out if the player cannot change the list. */
  set?(ids: readonly Id[]): void;
}

/** The game's list if it keeps one, and otherwise the widget's own. */
export function useMuted<Id extends ChatId>({
  muted,
  onMutedChange,
}: {
  muted?: readonly Id[] | null;
  onMutedChange?: ((muted: readonly Id[]) => void) | null;
}): MutedList<Id> {
  const [own, setOwn] = useState<readonly Id[]>([]);
  return {
    ids: muted ?? own,
    set(ids) {
      setOwn(ids);
      onMutedChange?.(ids);
    },
  };
}
