import type { EntityId } from "../../../store/index.js";
import { readRecord } from "../../../store/net-seam.js";
import type { ViewChange } from "../../patches.js";
import type { InterestSet } from "../interest/interest-set.js";
import type { FeedContext } from "./context.js";
import type { UpdateParts } from "./encoder.js";
import type { Round } from "./round.js";

/** One replica's share of a round. */
export interface Update extends Omit<UpdateParts, "events"> {
  /** The entities that the replica had, and that have been removed from the world. */
  readonly removed: ReadonlySet<EntityId>;
}

/** Diffs the views of a replica's dirty entities against what it was last sent. */
export function buildUpdate(
  interestSet: InterestSet,
  round: Round,
  { context, supportsMoves }: { context: FeedContext; supportsMoves: boolean },
): Update {
  const { views, interest } = context;
  const { viewer, dirtyEntities } = interestSet;
  // With a precision, a shared delta holds moves.
  const usesSharedDeltas = supportsMoves || !views.precision;
  let { patches, moves } = usesSharedDeltas ? round : { patches: "", moves: "" };
  if (!usesSharedDeltas) for (const id of round.broadcast) dirtyEntities.add(id);
  const changes: ViewChange[] = [];
  const [visited, removed] = [new Set<EntityId>(), new Set<EntityId>()];
  const spawnedOrRemoved: EntityId[] = [];

  function visit(id: EntityId): void {
    if (visited.has(id) || (usesSharedDeltas && round.broadcast.has(id))) return;
    visited.add(id);
    const [old, record] = [readRecord(round.before, id), readRecord(round.after, id)];
    // An item is visible only if its holder is, so the holder comes first.
    const holder = interest?.rules.holderOf(record);
    if (holder !== undefined) visit(holder);
    const [oldDetail, detail] = [interestSet.detailSent(id), interestSet.detailAllowed(record)];
    const cached = interestSet.cachedView(id);

    const staysInSight = oldDetail === "full" && detail === "full";
    const isIndexedAlike = interest?.rules.isGlobal(old) === interest?.rules.isGlobal(record);
    const mayShare = usesSharedDeltas && staysInSight && isIndexedAlike && !cached;
    const delta =
      mayShare && !interestSet.refersToExcluded(record) && round.sharedDelta(id, viewer);
    if (delta) {
      patches += delta.patch;
      moves += delta.move;
      return;
    }
    const before = (cached ?? round.viewOf("before", id, { viewer, detail: oldDetail })).view;
    const result = interestSet.redact(record, round.viewOf("after", id, { viewer, detail }));
    for (const other of interestSet.markSent(id, { record, detail, result }))
      dirtyEntities.add(other);
    if (before || result.view) changes.push({ id, before, after: result.view });
    // Without interest management, a replica takes every arrival for a spawn by itself.
    if (interest && (before ? !record : result.view && !old)) spawnedOrRemoved.push(id);
    if (oldDetail !== "none" && !record) removed.add(id);
  }
  for (const id of dirtyEntities) visit(id);
  dirtyEntities.clear();

  const encoded = changes.length > 0 ? views.encode(changes) : [];
  if (encoded.length > 0) patches += `,${JSON.stringify(encoded).slice(1, -1)}`;
  return { patches, moves, spawnedOrRemoved, removed };
}
