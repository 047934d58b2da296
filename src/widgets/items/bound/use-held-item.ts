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
  /** How many items of the stack are held. */
  readonly count: number;
  /** Uses a targeted item on `target`. The slots show a refusal. */
  readonly applyTo: (target: EntityId) => Promise<Result>;
  /** Drops the held items at the player's feet. */
  readonly drop: () => Promise<Result>;
  /** Cancels the pick-up, and leaves the item in its slot. */
  readonly putBack: () => void;
}

/** The options of {@link useHeldItem}. */
export interface HeldItemOptions {
  /**
   * Returns the entity on which to use a `UseableTargetedItem`. `at` is where the player released
   * the item over the scene. With a keyboard or gamepad there is no `at`, so return the nearest
   * valid target.
   */
  readonly findTarget?: FindTarget;
}

/**
 * Returns the item that the player has picked up from a slot, or `null`. It needs a `GameProvider`.
 */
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
