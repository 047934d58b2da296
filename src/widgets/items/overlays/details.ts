"use client";

import { createContext, type ReactNode } from "react";
import type { SlotAddress, Stack } from "../hand/slots.js";

/** What only the overlays show of an item. It is read only while one of them is open. */
export interface ItemDetails extends Pick<Stack, "id" | "name" | "count"> {
  readonly description?: string | null;
  /** The game's own content for the tooltip. */
  readonly renderTooltip: () => ReactNode;
  /** The labels of its verbs. */
  readonly verbs: readonly string[];
}

/** Renders `show` with the current details of a slot's item, or with `null` if the slot is empty. */
export type RenderDetails = (
  address: SlotAddress,
  show: (details: ItemDetails | null) => ReactNode,
) => ReactNode;

/** What a slot's tooltip needs from its widget. It is portalled into `container`. */
export const TooltipContext = /* @__PURE__ */ createContext<{
  readonly container: HTMLElement;
  readonly renderDetails: RenderDetails;
} | null>(null);
