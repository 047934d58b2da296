"use client";

import { useMemo, useSyncExternalStore } from "react";
import { shallow } from "zustand/vanilla/shallow";
import { createStore, type StoreApi } from "zustand/vanilla";
import { useGameStore, usePlayer, type GameSource } from "../../../react/game-context.js";
import { useLayoutEffect } from "../../../react/use-layout-effect.js";
import type { EntityId } from "../../../store/index.js";
import type { MutedList } from "../use-muted.js";
import type { ChatBoxProps } from "./props.js";

type SharedList = StoreApi<readonly string[]>;

// By world and player, and not by provider: a chat and the bubbles may be in different React roots.
const lists = /* @__PURE__ */ new WeakMap<GameSource, Map<EntityId | null, SharedList>>();

function listOf(source: GameSource, player: EntityId | null): SharedList {
  const byPlayer = lists.get(source) ?? new Map<EntityId | null, SharedList>();
  // A replica always has the same user, whichever entity their player is.
  const key = source.connection ? null : player;
  const list = byPlayer.get(key) ?? createStore<readonly string[]>(() => []);
  lists.set(source, byPlayer.set(key, list));
  return list;
}

/**
 * The user ids that the player at this screen has muted, shared by every widget that shows speech.
 * A chat that is given the game's own list passes it on to the others.
 */
export function usePlayerMuted({
  muted,
  onMutedChange,
}: Pick<ChatBoxProps, "muted" | "onMutedChange">): MutedList<string> {
  const [source, player] = [useGameStore(), usePlayer()];
  const list = useMemo(() => listOf(source, player), [source, player]);
  const getIds = (): readonly string[] => muted ?? list.getState();
  const ids = useSyncExternalStore(list.subscribe, getIds, () => muted ?? list.getInitialState());
  useLayoutEffect(() => {
    if (muted && !shallow(muted, list.getState())) list.setState(muted, true);
  }, [list, muted]);
  return {
    ids,
    set(next) {
      if (!muted) list.setState(next, true);
      onMutedChange?.(next);
    },
  };
}
