"use client";

import { useEffect, useState, type ComponentProps } from "react";
import { pageOf } from "../../../input/page.js";
import type { Hand } from "../hand/hand.js";
import { useHandState } from "../hand/use-hand.js";

/** What opened a slot's tooltip. */
export interface TooltipTrigger {
  readonly cause: "hover" | "focus";
  readonly anchor: HTMLElement;
}

// Closes other tooltips. It is a window event because slots may be in different worlds or React roots.
const TOOLTIP_OPENED_EVENT = "inkpost:slot-attention";

/**
 * Returns the trigger while the slot's tooltip is open, and the slot's handlers, which call the
 * game's `own` first.
 */
export function useTooltipTrigger(
  hand: Hand | undefined,
  own: ComponentProps<"div">,
): [TooltipTrigger | undefined, ComponentProps<"div">] {
  const [trigger, setTrigger] = useState<TooltipTrigger>();
  const isShown = useHandState(
    hand,
    ({ held, menu, notice }) => !!trigger && !held && !menu && typeof notice?.message !== "object",
  );

  useEffect(() => {
    if (!trigger) return;
    const { window } = pageOf(trigger.anchor);
    const dismiss = (event: Event): void => {
      const { type, key, pointerType } = event as KeyboardEvent & PointerEvent;
      if (type === TOOLTIP_OPENED_EVENT || key === "Escape" || pointerType === "touch")
        setTrigger((current) => (current === trigger ? undefined : current));
    };
    const types = [TOOLTIP_OPENED_EVENT, "keydown", "pointerdown"];
    for (const type of types) window.addEventListener(type, dismiss, true);
    return () => types.forEach((type) => window.removeEventListener(type, dismiss, true));
  }, [trigger]);

  function open(cause: TooltipTrigger["cause"], anchor: HTMLElement): void {
    pageOf(anchor).window.dispatchEvent(new Event(TOOLTIP_OPENED_EVENT));
    setTrigger({ cause, anchor });
  }
  const close = (cause: TooltipTrigger["cause"]): void =>
    setTrigger((current) => (current?.cause === cause ? undefined : current));

  return [
    isShown ? trigger : undefined,
    {
      onPointerEnter(event) {
        own.onPointerEnter?.(event);
        if (event.pointerType !== "touch") open("hover", event.currentTarget);
      },
      onPointerLeave(event) {
        own.onPointerLeave?.(event);
        close("hover");
      },
      onFocus(event) {
        own.onFocus?.(event);
        open("focus", event.currentTarget);
      },
      onBlur(event) {
        own.onBlur?.(event);
        close("focus");
      },
    },
  ];
}
