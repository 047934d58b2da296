"use client";

import {
  forwardRef,
  useImperativeHandle,
  useRef,
  type ComponentProps,
  type ReactNode,
} from "react";
import type { Slot } from "../../../game/items/locations.js";
import type { EntityId } from "../../../store/index.js";
import type { ItemOptions } from "../../settings/items.js";
import { useSkinStyle } from "../../settings/use-skin-style.js";
import { WithOverlays } from "../overlays/overlays.js";
import { BoundSlot } from "./bound-slot.js";
import { splitItemOptions } from "./item-options.js";
import { useBoundSlots } from "./use-bound-slots.js";

/** The props of {@link ItemSlot}. Those of a `div` pass through. */
export interface ItemSlotProps extends ItemOptions, Omit<ComponentProps<"div">, "slot"> {
  /** An entity with an inventory or a container. */
  holder: EntityId;
  /** A number from 0, or the name of an equipment slot. */
  slot: Slot;
  /** What the slot shows while it is empty, in place of an equipment slot's name. */
  children?: ReactNode;
}

/** One slot on its own, for a game's own layout, such as a paper doll. */
export const ItemSlot = /* @__PURE__ */ forwardRef<HTMLDivElement, ItemSlotProps>(
  function ItemSlot(props, ref) {
    const slot = useRef<HTMLDivElement>(null);
    useImperativeHandle(ref, () => slot.current!, []);
    const [options, rest] = splitItemOptions(props);
    const { overlays, cell } = useBoundSlots(props.holder, options);
    return (
      <WithOverlays widget={slot} {...overlays}>
        <BoundSlot {...rest} {...cell} ref={slot} style={useSkinStyle(props.style)} />
      </WithOverlays>
    );
  },
) as (props: ItemSlotProps) => ReactNode;
