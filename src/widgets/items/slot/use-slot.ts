"use client";

import { useEffect, type RefObject } from "react";
import { useLayoutEffect } from "../../../react/use-layout-effect.js";
import { usePlayer } from "../../../react/game-context.js";
import { useWorld } from "../../../react/use-world.js";
import { keyOf, readSlot, type SlotContent, type SlotPlace } from "../hand/content.js";
import type { Hand, Held } from "../hand/hand.js";
import { useHandState } from "../hand/use-hand.js";
import { watchHeld } from "../hand/watch-held.js";

interface SlotState {
  /** What is in it, or will be once the host has answered. */
  readonly content: SlotContent | null;
  readonly isPending: boolean;
  /** What is picked up, if it was from here. */
  readonly held: Held | null;
}

/** Makes a slot's element known to the hand, and reads the slot. */
export function useSlot(
  ref: RefObject<HTMLElement | null>,
  hand: Hand | undefined,
  { holder, slot }: SlotPlace,
): SlotState {
  const player = usePlayer();
  const known = useWorld((world) => readSlot(world, { holder, slot }, player));
  const key = keyOf({ holder, slot });
  const foreseen = useHandState(hand, ({ previews }) =>
    previews.findLast(({ slots }) => slots.has(key))?.slots.get(key),
  );
  const held = useHandState(hand, ({ held }) => (held?.element === ref.current ? held : null));

  useLayoutEffect(() => hand?.addSlot(ref.current!, { holder, slot }), [ref, hand, holder, slot]);
  useEffect(() => (hand && held ? watchHeld(hand, held) : undefined), [hand, held]);

  const isPending = foreseen !== undefined;
  return { content: isPending ? foreseen : known, isPending, held };
}
