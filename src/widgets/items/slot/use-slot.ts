"use client";

import { useEffect, type RefObject } from "react";
import { useLayoutEffect } from "../../../react/use-layout-effect.js";
import { usePlayer } from "../../../react/game-context.js";
import { useWorld } from "../../../react/use-world.js";
import { slotKey, readSlotContent, type SlotContent, type SlotAddress } from "../hand/content.js";
import type { Hand, Held } from "../hand/hand.js";
import { useHandState } from "../hand/use-hand.js";
import { watchHeld } from "../hand/watch-held.js";

interface SlotState {
  /** What is in the slot, with optimistic updates applied. */
  readonly content: SlotContent | null;
  readonly isPending: boolean;
  /** The held item, if it was picked up from this slot. */
  readonly held: Held | null;
}

export function useSlotContent(
  hand: Hand | undefined,
  address: SlotAddress,
): Omit<SlotState, "held"> {
  const player = usePlayer();
  const confirmed = useWorld((world) => readSlotContent(world, address, player));
  const key = slotKey(address);
  const optimistic = useHandState(hand, ({ optimisticUpdates }) =>
    optimisticUpdates.findLast(({ slots }) => slots.has(key))?.slots.get(key),
  );
  const isPending = optimistic !== undefined;
  return { content: isPending ? optimistic : confirmed, isPending };
}

/** Registers a slot's element with the hand, and reads the slot. */
export function useSlot(
  ref: RefObject<HTMLElement | null>,
  hand: Hand | undefined,
  { holder, slot }: SlotAddress,
): SlotState {
  const held = useHandState(hand, ({ held }) => (held?.element === ref.current ? held : null));
  useLayoutEffect(() => hand?.addSlot(ref.current!, { holder, slot }), [ref, hand, holder, slot]);
  useEffect(() => (hand && held ? watchHeld(hand, held) : undefined), [hand, held]);
  return { ...useSlotContent(hand, { holder, slot }), held };
}
