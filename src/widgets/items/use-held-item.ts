"use client";

import { useEffect, useMemo } from "react";
import { useLatest } from "../../react/use-latest.js";
import { useWorld } from "../../react/use-world.js";
import type { EntityId, Result } from "../../store/index.js";
import { countOf } from "./hand/content.js";
import type { FindTarget } from "./hand/hand.js";
import { useHand, useHandState } from "./hand/use-hand.js";

/** What the player has picked up from a slot. It is still in that slot, as far as the world knows. */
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
   * dragged, in the viewport. A key or a pad gives none, so answer with the nearest that would do.
   */
  readonly findTarget?: FindTarget;
}

/** The item that the player has picked up, or `null`. */
export function useHeldItem({ findTarget }: HeldItemOptions = {}): HeldItem | null {
  const hand = useHand();
  const held = useHandState(hand, (state) => state.held);
  const foreseen = useHandState(hand, ({ held, previews }) => {
    const isPending = held && previews.some(({ entities }) => entities.has(held.item));
    return isPending ? countOf(hand!.actor.world, held.item) : undefined;
  });
  const known = useWorld((world) => (held ? countOf(world, held.item) : 0));
  const total = foreseen ?? known;

  const getFinder = useLatest(findTarget);
  const hasFinder = !!findTarget;
  useEffect(() => {
    if (!hand || !hasFinder) return;
    const find: FindTarget = (use) => getFinder()?.(use);
    hand.finders.add(find);
    return () => void hand.finders.delete(find);
  }, [hand, hasFinder, getFinder]);

  return useMemo(
    () =>
      hand && held
        ? {
            item: held.item,
            count: Math.min(held.count ?? total, total),
            applyTo: (target) => hand.applyTo(held, target),
            drop: () => hand.drop(held),
            putBack: () => hand.putBack(),
          }
        : null,
    [hand, held, total],
  );
}
