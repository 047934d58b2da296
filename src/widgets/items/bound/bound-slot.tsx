"use client";

import { forwardRef, memo, useMemo } from "react";
import { useGameStore, usePlayer } from "../../../react/game-context.js";
import { useWorld } from "../../../react/use-world.js";
import type { WorldReader } from "../../../store/index.js";
import type { ItemCooldown, ItemOptions, None } from "../../settings/items.js";
import { usePredicted } from "../hand/use-hand.js";
import { SlotCell, type SlotCellProps } from "../slot/slot-cell.js";
import { useItemStrings } from "../strings.js";
import { readSlotContent, type HolderSlot, type SlotContent } from "./content.js";
import { useStoreHand } from "./use-store-hand.js";

export type BoundSlotProps = HolderSlot &
  Pick<ItemOptions, "icon" | "meter" | "cooldown" | "badge"> &
  Omit<SlotCellProps, "hand" | "holder" | "item" | "isPending">;

/** What is in a slot, with optimistic updates applied, and whether it is such a prediction. */
export function useSlotContent(address: HolderSlot): [SlotContent | null, boolean] {
  const player = usePlayer();
  const confirmed = useWorld((world) => readSlotContent(world, address, player));
  const predicted = usePredicted(useStoreHand()?.updates, address);
  return predicted === undefined ? [confirmed, false] : [predicted, true];
}

const toWallClock = (world: WorldReader, time: number): number =>
  Date.now() + (time - world.getTime()) * 1000;

/** The world's clock is read once for each cooldown, so that a tick renders nothing. */
function useOnWallClock(cooldown: ItemCooldown | None): ItemCooldown | undefined {
  const world = useGameStore();
  const { endsAt, duration = 0 } = cooldown || {};
  return useMemo(
    () =>
      endsAt === undefined
        ? undefined
        : { endsAt: toWallClock(world, endsAt), duration: duration * 1000 },
    [world, endsAt, duration],
  );
}

/** A slot that reads its own item from the world, so a change renders only the slots it touches. */
export const BoundSlot = /* @__PURE__ */ memo(
  /* @__PURE__ */ forwardRef<HTMLDivElement, BoundSlotProps>(function BoundSlot(props, ref) {
    const { icon, meter, cooldown, badge, ...cell } = props;
    const [world, player, hand] = [useGameStore(), usePlayer(), useStoreHand()];
    const strings = useItemStrings();
    const [content, isPending] = useSlotContent(props);
    const context = content && { item: content.item, world, player };
    const wait = useOnWallClock(context && cooldown?.(context));
    const item = context && {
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
