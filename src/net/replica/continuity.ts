import { WORLD, type EntityId } from "../../store/index.js";
import { readRecord, type EntityTable } from "../../store/net-seam.js";

interface SeenWorld {
  readonly entities: EntityTable;
  readonly player: EntityId | null;
}

/** A game's own action may hold an id anywhere, so every number and key counts as a possible id. */
function possibleIdsIn(value: unknown): number[] {
  if (typeof value === "number") return [value];
  if (typeof value !== "object" || value === null) return [];
  const keys = Array.isArray(value) ? [] : Object.keys(value).map(Number);
  return [...keys, ...Object.values(value).flatMap(possibleIdsIn)];
}

/**
 * Whether an action that was made in the world `before` a restart names the same entities `after`
 * it. An entity is the same if it was in the save that the new host loaded, and looks unchanged.
 */
export function namesSameEntities(
  action: unknown,
  {
    before,
    after,
    lastInherited,
  }: { before: SeenWorld; after: SeenWorld; lastInherited: EntityId },
): boolean {
  if (before.player === null) return true; // The action was made before any world was seen.
  return possibleIdsIn(action).every((id) => {
    if (id === WORLD || (id === before.player && id === after.player)) return true;
    const was = readRecord(before.entities, id);
    return was === readRecord(after.entities, id) && (!was || id <= lastInherited);
  });
}
