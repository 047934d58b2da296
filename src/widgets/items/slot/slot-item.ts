import type { ReactNode } from "react";
import type { ItemCooldown, ItemMeter, ItemStrings } from "../../settings/items.js";
import type { Stack } from "../hand/slots.js";
import type { ItemIcon } from "./item-face.js";

/** All that a slot shows of its item, whether that comes from props or from a store. */
export interface SlotItem extends Stack {
  readonly icon?: ItemIcon;
  readonly meter?: ItemMeter;
  /** In the milliseconds of `Date.now()`. */
  readonly cooldown?: ItemCooldown;
  readonly badge?: ReactNode;
  readonly isLocked?: boolean;
  readonly isInUse?: boolean;
  /** Whether the item is linked to a user other than the viewer. */
  readonly isForeign?: boolean;
  readonly ownerName?: string | null;
}

/** The states that both a slot's label and its tooltip tell. */
export function statesOf(item: SlotItem, strings: Required<ItemStrings>): string[] {
  return [
    item.meter && strings.meter(item.meter),
    item.isInUse && strings.inUse,
    item.isLocked && strings.locked,
  ].filter((state) => typeof state === "string");
}
