"use client";

import { useCallback, useState, useSyncExternalStore } from "react";
import { shallow } from "zustand/vanilla/shallow";
import type { Entity, EntityId, WorldReader } from "../store/react-seam.js";
import { useGame } from "./game-context.js";

type Select<Value> = (entity: Entity | undefined, world: WorldReader) => Value;

/** A selector may build a new array or object at every call, and React needs the same one back. */
function createMemoizedSelector<Value>(): (
  world: WorldReader,
  id: EntityId,
  select: Select<Value>,
) => Value {
  let last: { entity: Entity | undefined; select: unknown; value: Value } | undefined;
  return (world, id, select) => {
    const entity = world.getEntity(id);
    if (!last || last.entity !== entity || last.select !== select) {
      const value = select(entity, world);
      last = { entity, select, value: last && shallow(last.value, value) ? last.value : value };
    }
    return last.value;
  };
}

/** Subscribes to one entity, if one is given. Changes to other entities do not run `select`. */
export function useEntitySelection<Value>(
  entity: EntityId | null | undefined,
  select: Select<Value>,
): Value {
  const { store, getServerWorld } = useGame();
  const id = entity ?? -1;
  const [memo] = useState(createMemoizedSelector<Value>);
  const subscribe = useCallback(
    (listener: () => void) => store.subscribeEntity(id, listener),
    [store, id],
  );
  return useSyncExternalStore(
    subscribe,
    () => memo(store, id, select),
    () => memo(getServerWorld(), id, select),
  );
}

/** One whole entity, or `undefined` while it does not exist. */
export function useEntity(entity: EntityId | null | undefined): Entity | undefined {
  return useEntitySelection(entity, (whole) => whole);
}
