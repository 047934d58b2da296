import type { CSSProperties, ReactNode } from "react";
import type { ItemMeter } from "../../settings/items.js";

/** At or under this fraction, a meter has `data-low`. */
const LOW = 0.25;

export const fractionOf = ({ value, max }: Omit<ItemMeter, "label">): number =>
  Math.max(0, Math.min(1, value / max)) || 0;

/** An item's bar. The slot's label says its value. */
export function Meter({ meter }: { meter: ItemMeter }): ReactNode {
  const fraction = fractionOf(meter);
  return (
    <span
      className="ink-item-meter"
      aria-hidden
      data-low={fraction <= LOW || undefined}
      style={{ "--ink-meter": fraction } as CSSProperties}
    />
  );
}
