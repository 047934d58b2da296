"use client";

import type { EntityId, Query } from "../store/react-seam.js";
import { useWorld } from "./use-world.js";

/** The ids of the entities that match. The caller renders only when an entity joins or leaves the list. */
export function useQuery(query?: Query): readonly EntityId[] {
  return useWorld((world) => world.query(query));
}
