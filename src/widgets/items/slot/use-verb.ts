"use client";

import { usePlayer } from "../../../react/game-context.js";
import { useWorld } from "../../../react/use-world.js";
import type { Entity } from "../../../store/index.js";
import type { ItemOptions } from "../../settings/items.js";
import { checkTakeAny } from "../hand/locks.js";
import { verbOf } from "../hand/rules.js";
import { useItemStrings } from "../strings.js";

/** The label of what using `item` does, such as "Equip", if it can be used. */
export function useVerbLabel(
  item: Entity | undefined,
  verb: ItemOptions["verb"],
): string | undefined {
  const player = usePlayer();
  const strings = useItemStrings();
  return useWorld((world) => {
    if (!item || player === null || checkTakeAny(world, player, item.id)) return undefined;
    const own = verb?.({ item, world, player });
    if (own) return own.label;
    const name = verbOf({ world, player, isRemote: false }, item.id)?.name;
    return name && strings[name];
  });
}
