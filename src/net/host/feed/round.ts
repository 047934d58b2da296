import type { EntityId, Viewer } from "../../../store/index.js";
import { readRecord, type EntityTable } from "../../../store/net-seam.js";
import type { DetailLevel } from "../interest/interest-rules.js";
import type { SharedDelta, ViewResult, Views } from "./views.js";

/** The step from the state last sent to the latest. It caches what is the same for all players. */
export class Round {
  readonly before: EntityTable;
  readonly after: EntityTable;
  /** The entities whose change every replica gets, as `patches` and `moves`. */
  readonly broadcast = new Set<EntityId>();
  patches = "";
  moves = "";
  readonly #views: Views;
  readonly #deltas = new Map<EntityId, SharedDelta | undefined>();
  readonly #sharedViews = {
    before: new Map<EntityId, ViewResult>(),
    after: new Map<EntityId, ViewResult>(),
  };

  constructor(views: Views, before: EntityTable, after: EntityTable) {
    this.#views = views;
    this.before = before;
    this.after = after;
  }

  sharedDelta(id: EntityId, viewer: Viewer): SharedDelta | undefined {
    if (this.#deltas.has(id)) return this.#deltas.get(id);
    const [before, after] = [readRecord(this.before, id), readRecord(this.after, id)];
    const delta = before && after && this.#views.sharedDelta(before, after, viewer);
    this.#deltas.set(id, delta);
    return delta;
  }

  /** Adds an entity's change to the broadcast if it is the same for all players, and says if it is. */
  tryBroadcast(id: EntityId, viewer: Viewer): boolean {
    const delta = this.sharedDelta(id, viewer);
    if (!delta) return false;
    this.broadcast.add(id);
    this.patches += delta.patch;
    this.moves += delta.move;
    return true;
  }

  viewOf(
    when: "before" | "after",
    id: EntityId,
    { viewer, detail }: { viewer: Viewer; detail: DetailLevel },
  ): ViewResult {
    const cache = detail === "full" ? this.#sharedViews[when] : undefined;
    const result =
      cache?.get(id) ?? this.#views.evaluate(readRecord(this[when], id), viewer, detail);
    if (result.isShared) cache?.set(id, result);
    return result;
  }
}
