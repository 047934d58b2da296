"use client";

import type { Component, EntityId, Frozen } from "../store/react-seam.js";
import { useEntitySelection } from "./use-entity.js";

/**
 * One component's data, or the part that `select` picks. It is `undefined` while the entity or the
 * component does not exist. A change to another entity causes no render. On a replica, only a
 * component that has a `view` can be read.
 */
export function useComponent<Data extends object, Value = Frozen<Data>>(
  entity: EntityId | null | undefined,
  component: Component<string, Data>,
  select?: (data: Frozen<Data>) => Value,
): Value | undefined {
  return useEntitySelection(entity, (_, world) => {
    const data = typeof entity === "number" ? world.get(entity, component) : undefined;
    return data && select ? select(data) : (data as Value | undefined);
  });
}
