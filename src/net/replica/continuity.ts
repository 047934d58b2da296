import { readEntity, WORLD, type EntityId, type EntityTable } from "../../store/net-seam.js";

interface Sight {
  readonly entities: EntityTable;
  readonly player: EntityId | null;
}

/** A game's own action may hold an id anywhere, so every number and key is taken for one. */
function possibleIdsIn(value: unknown): number[] {
  if (typeof value === "number") return [value];
  if (typeof value !== "object" || value === null) return [];
  const keys = Array.isArray(value) ? [] : Object.keys(value).map(Number);
  return [...keys, ...Object.values(value).flatMap(possibleIdsIn)];
}

/**
 * Whether an action that was made in the world `before` a restart names the same entities `after`
 * it. An entity is the same if the new host began with it, and it looks as it did.
 */
export function meansTheSame(
  action: unknown,
  { before, after, lastInherited }: { before: Sight; after: Sight; lastInherited: EntityId },
): boolean {
  if (before.player === null) return true; // It was made before any world was seen.
  return possibleIdsIn(action).every((id) => {
    if (id === WORLD || (id === before.player && id === after.player)) return true;
    const was = readEntity(before.entities, id);
    return was === readEntity(after.entities, id) && (!was || id <= lastInherited);
  });
}
