import {
  readEntity,
  type EntityId,
  type EntityTable,
  type Viewer,
} from "../../../store/net-seam.js";
import type { Detail } from "./sight.js";
import type { CommonChange, Look, Views } from "./views.js";

/** The step from the state last sent to the latest. What is the same for all viewers is worked out once. */
export class Round {
  readonly before: EntityTable;
  readonly after: EntityTable;
  /** The entities whose change every replica gets as `patches` and `moves`. */
  readonly broadcast = new Set<EntityId>();
  patches = "";
  moves = "";
  readonly #views: Views;
  readonly #changes = new Map<EntityId, CommonChange | undefined>();
  readonly #looks = { before: new Map<EntityId, Look>(), after: new Map<EntityId, Look>() };

  constructor(views: Views, before: EntityTable, after: EntityTable) {
    this.#views = views;
    this.before = before;
    this.after = after;
  }

  commonChange(id: EntityId, viewer: Viewer): CommonChange | undefined {
    if (this.#changes.has(id)) return this.#changes.get(id);
    const [before, after] = [readEntity(this.before, id), readEntity(this.after, id)];
    const change = before && after && this.#views.commonChange(before, after, viewer);
    this.#changes.set(id, change);
    return change;
  }

  /** Has everyone get an entity's change as one text, and says whether they can. */
  addToBroadcast(id: EntityId, viewer: Viewer): boolean {
    const change = this.commonChange(id, viewer);
    if (!change) return false;
    this.broadcast.add(id);
    this.patches += change.patch;
    this.moves += change.move;
    return true;
  }

  look(when: "before" | "after", id: EntityId, as: { viewer: Viewer; detail: Detail }): Look {
    const shared = as.detail === "full" ? this.#looks[when] : undefined;
    const look =
      shared?.get(id) ?? this.#views.look(readEntity(this[when], id), as.viewer, as.detail);
    if (look.isCommon) shared?.set(id, look);
    return look;
  }
}
