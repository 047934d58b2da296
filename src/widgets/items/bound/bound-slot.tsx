"use client";

import { forwardRef, memo, useMemo } from "react";
import { useGameStore, usePlayer } from "../../../react/game-context.js";
import { useWorld } from "../../../react/use-world.js";
import type { ItemContext, ItemCooldown, ItemOptions, None } from "../../settings/items.js";
import { usePredicted } from "../hand/use-hand.js";
import { SlotCell, type SlotCellProps } from "../slot/slot-cell.js";
import { useItemStrings } from "../strings.js";
import { readSlotContent, type HolderSlot, type SlotContent } from "./content.js";
import { useStoreHand } from "./use-store-hand.js";

export type BoundSlotProps = HolderSlot &
  Pick<ItemOptions, "icon" | "meter" | "cooldown" | "badge"> &
  Omit<SlotCellProps, "hand" | "holder" | "item" | "isPending">;

interface ShownContent {
  /** What is in the slot, with optimistic updates applied. */
  readonly content: SlotContent | null;
  readonly isPending: boolean;
  /** What the game's callbacks get. Its `world` has the same updates, so that it holds the item. */
  readonly context: ItemContext | null;
}

export function useSlotContent(address: HolderSlot): ShownContent {
  const [source, player, hand] = [useGameStore(), usePlayer(), useStoreHand()];
  const confirmed = useWorld((world) => readSlotContent(world, address, player));
  const predicted = usePredicted(hand?.updates, address);
  const isPending = predicted !== undefined;
  const [content, world] = isPending ? [predicted, hand!.context.world] : [confirmed, source];
  return { content, isPending, context: content && { item: content.item, world, player } };
}

const toWallClock = (seconds: number): number => Date.now() + seconds * 1000;

/** The world's clock is read once for each cooldown, so that a tick renders nothing. */
function useOnWallClock(cooldown: ItemCooldown | None): ItemCooldown | undefined {
  const [world, hand] = [useGameStore(), useStoreHand()];
  const { endsAt, duration = 0 } = cooldown || {};
  return useMemo(() => {
    if (endsAt === undefined) return undefined;
    const now = hand?.estimateTime() ?? world.getTime();
    return { endsAt: toWallClock(endsAt - now), duration: duration * 1000 };
  }, [world, hand, endsAt, duration]);
}

/** A slot that reads its own item from the world, so a change renders only the slots it touches. */
export const BoundSlot = /* @__PURE__ */ memo(
  /* @__PURE__ */ forwardRef<HTMLDivElement, BoundSlotProps>(function BoundSlot(props, ref) {
    const { icon, meter, cooldown, badge, ...cell } = props;
    const [hand, strings] = [useStoreHand(), useItemStrings()];
    const { content, context, isPending } = useSlotContent(props);
    const wait = useOnWallClock(context && cooldown?.(context));
    const item = content &&
      context && {
        ...content,
        id: content.item.id,
        name: strings.name(content),
        icon: icon?.(context),
        meter: meter?.(context) || undefined,
        cooldown: wait,
        badge: badge?.(context),
        isLocked: content.isLocked && !cell.isFixed,
      };
    return <SlotCell {...cell} {...{ ref, hand, item, isPending }} />;
  }),
);
