import { readEntity, type EntityId } from "../../../store/net-seam.js";
import type { ViewChange } from "../../patches.js";
import type { Round } from "./round.js";
import type { Filters, Scope } from "./scope.js";

/** One replica's share of a round. */
export interface Update {
  /** Its patches and extras, each after a comma. */
  readonly text: string;
  /** The entities that it had, and that have been removed. */
  readonly removed: ReadonlySet<EntityId>;
}

/** Looks again at what is due in a scope. A plain replica is one that can read nothing but patches. */
export function takeUpdate(
  scope: Scope,
  round: Round,
  { filters, isPlain }: { filters: Filters; isPlain: boolean },
): Update {
  const { views, interest } = filters;
  const { viewer, due } = scope;
  const mayShare = !isPlain || !views.precision;
  let { patches, moves } = mayShare ? round : { patches: "", moves: "" };
  if (!mayShare) for (const id of round.broadcast) due.add(id);
  const changes: ViewChange[] = [];
  const [visited, removed] = [new Set<EntityId>(), new Set<EntityId>()];
  const bornOrGone: EntityId[] = [];

  function visit(id: EntityId): void {
    if (visited.has(id) || (mayShare && round.broadcast.has(id))) return;
    visited.add(id);
    const [old, record] = [readEntity(round.before, id), readEntity(round.after, id)];
    const holder = interest?.sight.holderOf(record);
    if (holder !== undefined) visit(holder);
    const [had, detail, kept] = [scope.has(id), scope.mayHave(record), scope.keptView(id)];

    const isSettled = had === "full" && detail === "full" && !kept && mayShare;
    const isFiledAlike = interest?.sight.isEverywhere(old) === interest?.sight.isEverywhere(record);
    const common = isSettled && isFiledAlike && round.commonChange(id, viewer);
    if (common) {
      patches += common.patch;
      moves += common.move;
      return;
    }
    const before = (kept ?? round.look("before", id, { viewer, detail: had })).view;
    const look = round.look("after", id, { viewer, detail });
    for (const other of scope.note(id, { record, detail, look })) due.add(other);
    if (before || look.view) changes.push({ id, before, after: look.view });
    if (before ? !record : look.view && !old) bornOrGone.push(id);
    if (had !== "none" && !record) removed.add(id);
  }
  for (const id of due) visit(id);
  due.clear();

  const encoded = changes.length > 0 ? views.encode(changes) : [];
  if (encoded.length > 0) patches += `,${JSON.stringify(encoded).slice(1, -1)}`;
  if (moves) patches += `,["m"${moves}]`;
  if (interest && !isPlain && bornOrGone.length > 0) patches += `,["life",${bornOrGone.join()}]`;
  return { text: patches, removed };
}
