import type { Slot } from "../../../game/items/locations.js";
import type { ItemStrings } from "../../settings/items.js";
import type { Held } from "./hand.js";

/** The id of an item or of its holder: an entity's, or one that the game gave in props. */
export type ItemId = string | number;

/** One slot of one holder. */
export interface SlotAddress<Holder = ItemId> {
  readonly holder: Holder;
  readonly slot: Slot;
}

export const slotKey = ({ holder, slot }: SlotAddress): string => `${holder}/${slot}`;

/** What the hand needs to know of the item in a slot. */
export interface Stack {
  readonly id: ItemId;
  readonly name: string;
  readonly count: number;
  /** Made by a split that is not confirmed. Its real id is unknown, so it cannot be moved. */
  readonly isTemporary?: boolean;
}

/** One thing that can be done with an item, besides moving it. */
export interface Verb {
  readonly label: string;
  readonly run: (held: Held) => void;
}

/** How the slots of one widget behave. */
export interface SlotOptions {
  readonly strings: Required<ItemStrings>;
  /** Nothing moves in or out, and a press does the item's verb. */
  readonly isFixed: boolean;
  readonly canMove: boolean;
  readonly canDrop: boolean;
  readonly scene: string | undefined;
  readonly selectedSlot?: number | null;
  readonly onSelectSlot?: (selection: { slot: number }) => void;
  verbsAt(address: SlotAddress): Verb[];
}

/** A slot on the screen. */
export interface MountedSlot extends SlotAddress {
  /** A getter, so that a widget's new callbacks do not render its slots. */
  readonly getOptions: () => SlotOptions;
}
