"use client";

import { useEffect, useState, type ComponentProps } from "react";
import { pageOf } from "../../../input/page.js";
import type { Hand } from "../hand/hand.js";
import { useHandState } from "../hand/use-hand.js";

/** Why a slot's tooltip is up. */
export interface Attention {
  readonly cause: "hover" | "focus";
  readonly anchor: HTMLElement;
}

// A page has one tooltip, whichever world or React root each slot belongs to.
const ATTENTION_EVENT = "inkpost:slot-attention";

/** Whether the player is looking at this slot, and the handlers that tell. The `own` ones run first. */
export function useAttention(
  hand: Hand | undefined,
  own: ComponentProps<"div">,
): [Attention | undefined, ComponentProps<"div">] {
  const [attention, setAttention] = useState<Attention>();
  const isShown = useHandState(
    hand,
    ({ held, notice }) => !!attention && !held && !(notice && "reason" in notice.news),
  );

  useEffect(() => {
    if (!attention) return;
    const { window } = pageOf(attention.anchor);
    const dismiss = (event: Event): void => {
      const { type, key, pointerType } = event as KeyboardEvent & PointerEvent;
      if (type === ATTENTION_EVENT || key === "Escape" || pointerType === "touch")
        setAttention((now) => (now === attention ? undefined : now));
    };
    const types = [ATTENTION_EVENT, "keydown", "pointerdown"];
    for (const type of types) window.addEventListener(type, dismiss, true);
    return () => types.forEach((type) => window.removeEventListener(type, dismiss, true));
  }, [attention]);

  function gain(cause: Attention["cause"], anchor: HTMLElement): void {
    pageOf(anchor).window.dispatchEvent(new Event(ATTENTION_EVENT));
    setAttention({ cause, anchor });
  }
  const lose = (cause: Attention["cause"]): void =>
    setAttention((now) => (now?.cause === cause ? undefined : now));

  return [
    isShown ? attention : undefined,
    {
      onPointerEnter(event) {
        own.onPointerEnter?.(event);
        if (event.pointerType !== "touch") gain("hover", event.currentTarget);
      },
      onPointerLeave(event) {
        own.onPointerLeave?.(event);
        lose("hover");
      },
      onFocus(event) {
        own.onFocus?.(event);
        gain("focus", event.currentTarget);
      },
      onBlur(event) {
        own.onBlur?.(event);
        lose("focus");
      },
    },
  ];
}
