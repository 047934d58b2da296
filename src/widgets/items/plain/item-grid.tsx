"use client";

import { forwardRef, useContext, useId, type ComponentProps, type ReactNode } from "react";
import { useLatest } from "../../../react/use-latest.js";
import { useLayoutEffect } from "../../../react/use-layout-effect.js";
import { withoutNulls } from "../../../text/without-nulls.js";
import type { SlotSelection } from "../../settings/items.js";
import { useSettings } from "../../settings/settings.js";
import { classNames } from "../../shared/class-names.js";
import { Grid } from "../grid/grid.js";
import type { SlotAddress, SlotOptions, Verb } from "../hand/slots.js";
import { usePredicted } from "../hand/use-hand.js";
import type { ItemDetails } from "../overlays/details.js";
import { useItemStrings } from "../strings.js";
import { GroupContext } from "./item-grid-group.js";
import { PlainSlot, toSlotItem } from "./plain-slot.js";
import { contentOf } from "./plan-move.js";
import { placeOf, type MountedGrid, type PropsHand } from "./props-hand.js";
import type { GridItem, ItemGridOptions, GridVerb } from "./types.js";
import { usePropsHand } from "./use-props-hand.js";

/** The props of {@link ItemGrid}. Those of a `div` pass through. */
export interface ItemGridProps<Item extends GridItem = GridItem>
  extends ItemGridOptions<Item>, SlotSelection, Omit<ComponentProps<"div">, "children" | "onDrop"> {
  /**
   * Identifies the grid in moves, and is each slot's `data-holder`. It must be unique in its group.
   * It is not the element's id.
   * @default a generated id
   */
  id?: string;
  /**
   * The grid's accessible name.
   * @default "Inventory"
   */
  label?: string;
  /** One entry for each slot. An empty slot is `null`. */
  items: ArrayLike<Item | null | undefined>;
  /**
   * Slots in a row.
   * @default one row with `hotkeys`, and otherwise as near a square as the slots allow, and at most 10
   */
  columns?: number;
  /**
   * Makes the grid a hotbar: the keys 1 to 0 run the verbs of the first ten slots, and a gamepad's
   * bumpers step along the slots.
   * @default false
   */
  hotkeys?: boolean;
  /**
   * Stops items from moving in or out, as in a shop. A press then runs the item's verb.
   * @default false
   */
  fixed?: boolean;
}

function verbsIn(hand: PropsHand, grid: MountedGrid, address: SlotAddress): Verb[] {
  const place = placeOf(address);
  const item = hand.contentAt(place, grid.items)?.item;
  return ((item && grid.verbs?.({ ...place, item })) || [])
    .filter((verb): verb is GridVerb => !!verb)
    .map(({ label, onSelect }) => ({
      label,
      run: (held) => void hand.perform(held, () => onSelect()),
    }));
}

interface DetailsProps {
  readonly hand: PropsHand;
  readonly grid: MountedGrid;
  readonly address: SlotAddress;
  readonly show: (details: ItemDetails | null) => ReactNode;
}

function Details({ hand, grid, address, show }: DetailsProps): ReactNode {
  usePredicted(hand.updates, address);
  const place = placeOf(address);
  const content = hand.contentAt(place, grid.items);
  if (!content) return show(null);
  const { item, count } = content;
  return show({
    id: item.id,
    name: item.name,
    count,
    description: item.description,
    verbs: verbsIn(hand, grid, address).map(({ label }) => label),
    renderTooltip: () => grid.tooltip?.({ ...place, item }),
  });
}

/**
 * Item slots that work from plain props, by mouse, touch, keyboard and gamepad. The grid reports
 * each move to `onMove`, and never changes `items` itself. Use an {@link ItemGridGroup} to move
 * items between grids.
 */
export const ItemGrid = /* @__PURE__ */ forwardRef<HTMLDivElement, ItemGridProps>(
  function ItemGrid(props, ref) {
    const [group, ownHand, ownId] = [useContext(GroupContext), usePropsHand(), useId()];
    const [strings, settings] = [useItemStrings(), useSettings()];
    const hand = group?.hand ?? ownHand;
    const {
      id = ownId,
      label = strings.inventory,
      items,
      columns,
      hotkeys,
      ...options
    } = withoutNulls(props);
    const { fixed = false, selectedSlot, onSelectSlot, className, ...rest } = options;
    const shared = group?.options ?? {};
    const {
      onMove = shared.onMove,
      canMove = shared.canMove,
      onDrop = shared.onDrop,
      verbs = shared.verbs,
      tooltip = shared.tooltip,
      scene = shared.scene ?? settings.items?.scene,
      ...native
    } = rest;
    if (typeof items?.length !== "number")
      throw new TypeError("ItemGrid needs `items`: an array with an item or null for each slot.");

    const grid = { label, items, hotkeys, onMove, canMove, onDrop, verbs, tooltip };
    const getGrid = useLatest(grid);
    useLayoutEffect(() => hand.addGrid(id, getGrid), [hand, id, getGrid]);
    // After every render: the held item may be gone, or other slots may accept it.
    useLayoutEffect(() => hand.onChange?.());
    const getOptions = useLatest<SlotOptions>({
      strings,
      isFixed: fixed,
      canMove: !!onMove,
      canDrop: !!onDrop,
      scene,
      selectedSlot,
      onSelectSlot,
      verbsAt: (address) => verbsIn(hand, grid, address),
    });

    return (
      <Grid
        {...native}
        {...{ ref, hand, label, hotkeys }}
        widgetName="ItemGrid"
        size={items.length}
        columns={columns ?? (hotkeys ? Infinity : undefined)}
        className={hotkeys ? classNames("ink-inventory-bar", className) : className}
        renderDetails={(address, show) => <Details {...{ hand, grid, address, show }} />}
        renderCell={(cell) => (
          <PlainSlot
            key={cell.slot}
            {...{ ...cell, hand, getOptions }}
            holder={id}
            item={toSlotItem(contentOf(items[cell.slot as number]))}
            isFixed={fixed || !(onMove || onDrop)}
            isSelected={cell.slot === selectedSlot}
          />
        )}
      />
    );
  },
) as <Item extends GridItem = GridItem>(props: ItemGridProps<Item>) => ReactNode;
