import type { EntityId, GameEvent } from "../../store/index.js";
import type { EntityRecord, Registry } from "../../store/net-seam.js";
import { DISTANT } from "../protocol.js";

interface EntityChange {
  readonly entity: EntityId;
  readonly before: EntityRecord | undefined;
  readonly after: EntityRecord | undefined;
  /** False if the entity only enters or leaves sight. */
  readonly isSpawnOrRemoval: boolean;
  readonly hasInterest: boolean;
}

/** The events that a replica raises for a change to its copy of one entity. */
export function eventsForChange(registry: Registry, change: EntityChange): GameEvent[] {
  const { entity, before, after, isSpawnOrRemoval, hasInterest } = change;
  const { prefab } = (after ?? before)!;
  const [wasInSight, isInSight] = [before, after].map(
    (record) => hasInterest && !!record && !record.ownTags.includes(DISTANT),
  );
  const events: GameEvent[] = [];
  if (isSpawnOrRemoval && !before) events.push({ type: "onspawn", entity, prefab });
  if (isInSight && !wasInSight) events.push({ type: "onentersight", entity, prefab });
  for (const { name, replicaEvents } of registry.components.values()) {
    if (!replicaEvents) continue;
    const data = { before: before?.components[name], after: after?.components[name] };
    if (data.before === data.after) continue;
    for (const type of replicaEvents(data)) if (type) events.push({ type, entity });
  }
  if (wasInSight && !isInSight) events.push({ type: "onleavesight", entity, prefab });
  if (isSpawnOrRemoval && !after) events.push({ type: "onremove", entity, prefab });
  return events;
}
