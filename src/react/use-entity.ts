"use client";

import { useCallback } from "react";
import type { Entity, EntityId } from "../store/react-seam.js";
import { useGameStore, type GameSource } from "./game-context.js";
import { useSelection } from "./use-selection.js";

/** Follows one entity, or none. Only its own changes call `select`. */
export function useEntitySelection<Value>(
  store: GameSource,
  entity: EntityId | null | undefined,
  select: (entity: Entity | undefined) => Value,
): Value {
  const id = entity ?? -1;
  const subscribe = useCallback(
    (listener: () => void) => store.subscribeEntity(id, listener),
    [store, id],
  );
  return useSelection(subscribe, () => store.getEntity(id), select);
}

/** One whole entity, or `undefined` while it does not exist. */
export function useEntity(entity: EntityId | null | undefined): Entity | undefined {
  return useEntitySelection(useGameStore(), entity, (whole) => whole);
}
