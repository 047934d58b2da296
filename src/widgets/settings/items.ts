import type { ReactNode } from "react";
import type { Slot } from "../../game/items/locations.js";
import type { Action, Entity, EntityId, WorldReader } from "../../store/index.js";
import type { SliceImage, SliceSource } from "../skin/skin.js";

/** What a slot passes to the game's callbacks about its item. */
export interface ItemContext {
  readonly item: Entity;
  readonly world: WorldReader;
  /** The player at this screen. */
  readonly player: EntityId | null;
}

/** An item's default action, which one press runs. */
export interface ItemVerb {
  /** Such as "Eat". */
  readonly label: string;
  readonly action: Action<unknown>;
}

/** What a game tells the slots about its items. */
export interface ItemOptions {
  /** An item's picture: a URL, an atlas's frame, or any element. Without one, its name is shown. */
  icon?: (context: ItemContext) => ReactNode | (SliceSource & { readonly image: SliceImage });
  /** An item's verb, in place of equipping, using or opening it. */
  verb?: (context: ItemContext) => ItemVerb | false | null | undefined;
}

/** What a player can do with an item in a slot. */
export type ItemCommand = "take" | "use" | "split" | "send" | "drop" | "cancel";

/** Every text of the inventory widgets. */
export interface ItemStrings {
  /** The name of the player's own slots. */
  inventory: string;
  /** What to call an entity. `name` is that of its `Named`, if it has one. */
  name: (entity: { prefab: string; name: string | null }) => string;
  /** What to call a slot. An empty equipment slot shows it. */
  slot: (place: { slot: Slot }) => string;
  /** A slot's accessible name. */
  label: (slot: { slot: string; name: string | null; count: number; states: string[] }) => string;
  count: (stack: { count: number }) => string;
  inUse: string;
  locked: string;
  /** The owner's `name` is `null` if it is not known. */
  owner: (owner: { name: string | null }) => string;
  equip: string;
  takeOff: string;
  use: string;
  stop: string;
  open: string;
  close: string;
  take: string;
  put: string;
  split: string;
  send: string;
  drop: string;
  /** The button for a command, in a tooltip. A pad's buttons come from `Strings.button`. */
  shortcut: (press: { command: ItemCommand; device: "keyboard" | "mouse" }) => string;
  /** What a screen reader says once something is done. `to` is where it went. */
  done: (outcome: {
    kind: "took" | "moved" | "dropped" | "returned";
    name: string;
    count: number;
    to?: string;
  }) => string;
}
