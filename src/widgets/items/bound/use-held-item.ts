"use client";

import { useEffect, useMemo, useSyncExternalStore } from "react";
import { countOf } from "../../../game/items/locations.js";
import { subscribeToNothing } from "../../../react/game-context.js";
import { useLatest } from "../../../react/use-latest.js";
import { useWorld } from "../../../react/use-world.js";
import type { EntityId, Result } from "../../../store/index.js";
import type { Portion } from "../hand/hand.js";
import { useHandState } from "../hand/use-hand.js";
import type { FindTarget } from "./store-hand.js";
import { useStoreHand } from "./use-store-hand.js";

/**
 * What the player has picked up or is dragging from a slot. In the world's state, it is still in
 * that slot.
 */
export interface HeldItem {
  readonly item: EntityId;
  readonly count: number;
  /** Uses a targeted item on `target`. The slots show a refusal. */
  readonly applyTo: (target: EntityId) => Promise<Result>;
  /** Drops it at the player's feet. */
  readonly drop: () => Promise<Result>;
  /** Leaves it where it was. */
  readonly putBack: () => void;
}

/** What `useHeldItem` takes. */
export interface HeldItemOptions {
  /**
   * Gives the entity in the scene that a targeted item is meant for. `at` is where it was clicked or
   * dragged, in the viewport. With a key or a pad `at` is absent, so return the nearest valid target.
   */
  readonly findTarget?: FindTarget;
}

/** The item that the player has picked up, or `null`. */
export function useHeldItem({ findTarget }: HeldItemOptions = {}): HeldItem | null {
  const hand = useStoreHand();
  const held = useHandState(hand, (state) => state.held as Portion<EntityId> | null);
  const optimistic = useSyncExternalStore(
    hand?.updates.subscribe ?? subscribeToNothing,
    () => {
      const isPending = held && hand?.updates.all.some(({ entities }) => entities.has(held.item));
      return isPending ? countOf(hand!.context.world, held.item) : undefined;
    },
    () => undefined,
  );
  const confirmed = useWorld((world) => (held ? countOf(world, held.item) : 0));
  const total = optimistic ?? confirmed;

  const getFinder = useLatest(findTarget);
  const hasFinder = !!findTarget;
  useEffect(() => {
    if (!hand || !hasFinder) return;
    const find: FindTarget = (use) => getFinder()?.(use);
    hand.targetFinders.add(find);
    return () => void hand.targetFinders.delete(find);
  }, [hand, hasFinder, getFinder]);

  return useMemo(
    () =>
      hand && held
        ? {
            item: held.item,
            count: Math.min(held.count ?? total, total),
            applyTo: (target) => hand.applyTo(held, target),
            drop: () => hand.dropOnGround(held),
            putBack: () => hand.putBack(),
          }
        : null,
    [hand, held, total],
  );
}
