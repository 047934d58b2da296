"use client";

import { isValidElement, memo, type ReactNode } from "react";
import { usePredicted } from "../hand/use-hand.js";
import { SlotCell, type SlotCellProps } from "../slot/slot-cell.js";
import type { SlotItem } from "../slot/slot-item.js";
import type { Content } from "./plan-move.js";
import type { PropsHand } from "./props-hand.js";

/** Below this depth, objects that are not identical count as different. A game's data may have cycles. */
const MAX_DEPTH = 6;

/** Copies what a slot shows, so that a later comparison also sees an item that was changed in place. */
export function toSlotItem(content: Content | null): SlotItem | null {
  if (!content) return null;
  const { id, name, icon, meter, cooldown, badge, locked } = content.item;
  return {
    id,
    name,
    icon,
    badge,
    count: content.count,
    meter: meter ? { value: meter.value, max: meter.max, label: meter.label } : undefined,
    cooldown: cooldown ? { endsAt: cooldown.endsAt, duration: cooldown.duration } : undefined,
    isLocked: !!locked,
  };
}

const isPlain = (value: unknown): value is Record<string, unknown> =>
  Array.isArray(value) || (!!value && Object.getPrototypeOf(value) === Object.prototype);

/** Compares plain data and React elements by value. A game usually makes them anew for each render. */
function isSame(a: unknown, b: unknown, depth = 0): boolean {
  if (Object.is(a, b)) return true;
  if (depth > MAX_DEPTH || !isPlain(a) || !isPlain(b)) return false;
  const keys = isValidElement(a) ? ["type", "key", "props"] : Object.keys({ ...a, ...b });
  return keys.every((key) => isSame(a[key], b[key], depth + 1));
}

interface PlainSlotProps extends Omit<SlotCellProps, "isPending" | "ref"> {
  readonly hand: PropsHand;
}

/** A slot that renders only when what it shows has changed. */
export const PlainSlot = /* @__PURE__ */ memo(
  function PlainSlot(props: PlainSlotProps): ReactNode {
    const predicted = usePredicted(props.hand.updates, props);
    const isPending = predicted !== undefined;
    const item = isPending ? toSlotItem(predicted) : props.item;
    return <SlotCell {...props} item={item} isPending={isPending} />;
  },
  (before, after) => isSame(before, after),
);
