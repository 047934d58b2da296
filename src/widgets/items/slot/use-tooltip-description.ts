"use client";

import { useEffect, useState } from "react";
import { readsNewDescriptions } from "../../announcer/descriptions.js";
import type { TooltipTrigger } from "./use-tooltip-trigger.js";

/** Long enough for a screen reader to have read the slot that took the focus. */
const DELAY_MS = 400;

/** Whether the tooltip is the slot's description yet. Where it would be read twice, it comes after the focus. */
export function useTooltipDescription(trigger: TooltipTrigger | undefined): boolean {
  const [settled, setSettled] = useState<TooltipTrigger>();
  const waits = trigger?.cause === "focus" && readsNewDescriptions();
  useEffect(() => {
    if (!waits) return;
    const timer = setTimeout(() => setSettled(trigger), DELAY_MS);
    return () => clearTimeout(timer);
  }, [waits, trigger]);
  return !!trigger && (!waits || settled === trigger);
}
