"use client";

import { createContext, type ReactNode } from "react";
import type { PropsHand } from "./props-hand.js";
import type { GridItem, ItemGridOptions } from "./types.js";
import { usePropsHand } from "./use-props-hand.js";

/** The props of {@link ItemGridGroup}. */
export interface ItemGridGroupProps<
  Item extends GridItem = GridItem,
> extends ItemGridOptions<Item> {
  /** Any layout, with the grids anywhere inside it. */
  children?: ReactNode;
}

export const GroupContext = /* @__PURE__ */ createContext<{
  readonly hand: PropsHand;
  readonly options: ItemGridOptions<GridItem>;
} | null>(null);

/**
 * Lets the player move items between the {@link ItemGrid}s inside it. It renders no element. Write
 * `<ItemGridGroup<MyItem>>` to give the handlers your own item type.
 *
 * The Send command (Shift+click) moves an item to the grid that mounted last, such as a chest that
 * has just opened. It chooses a hotbar only if no other grid has room.
 */
export function ItemGridGroup<Item extends GridItem = GridItem>({
  children,
  ...options
}: ItemGridGroupProps<Item>): ReactNode {
  const group = { hand: usePropsHand(), options: options as ItemGridOptions<GridItem> };
  return <GroupContext.Provider value={group}>{children}</GroupContext.Provider>;
}
