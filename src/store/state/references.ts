import type { EntityId } from "./entity.js";
import { isObject, type JsonObject } from "../values/json.js";

/** The ids in a reference field, which holds an id, `null`, or a list or record of those. */
export function idsIn(field: unknown): EntityId[] {
  if (typeof field === "number") return [field];
  if (typeof field !== "object" || field === null) return [];
  return Object.values(field).filter((id): id is EntityId => typeof id === "number");
}

/** The same field without the ids that `isGone` picks: an id becomes `null`, an entry is dropped. */
export function withoutIds(field: unknown, isGone: (id: EntityId) => boolean): unknown {
  const stays = (id: unknown): boolean => typeof id !== "number" || !isGone(id);
  if (Array.isArray(field)) return field.filter(stays);
  if (isObject(field))
    return Object.fromEntries(Object.entries(field).filter(([, id]) => stays(id)));
  return stays(field) ? field : null;
}

/** Describes the first reference in `data` to an entity that does not exist. */
export function findDangling(
  data: JsonObject,
  fields: readonly string[],
  exists: (id: EntityId) => boolean,
): string | undefined {
  for (const field of fields) {
    const missing = idsIn(data[field]).find((id) => !exists(id));
    if (missing !== undefined) return `${field} refers to entity ${missing}, which does not exist`;
  }
  return undefined;
}
