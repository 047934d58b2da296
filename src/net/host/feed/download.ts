import {
  indexKey,
  readEntity,
  WORLD,
  type EntityId,
  type EntityTable,
} from "../../../store/net-seam.js";
import type { FlatView, ViewChange } from "../../patches.js";
import type { Filters, Scope } from "./scope.js";

/** About how many characters make a piece. */
const PIECE_WEIGHT = 24_000;
/** How many entities are looked at in one step, however few of them are shown. */
const STEP = 500;

function weightOf(view: FlatView): number {
  let weight = 0;
  for (const value of view.values()) {
    const isNested = typeof value === "object" && value !== null;
    weight +=
      6 + (typeof value === "string" ? value.length : isNested ? JSON.stringify(value).length : 0);
  }
  return weight;
}

/**
 * The world on its way to a replica, a piece at a time while the game goes on. What changes after it
 * was sent is sent again at the end, so the whole is of one moment.
 */
export class Download {
  /** How many entities have been looked at. */
  work = 0;
  #queue: readonly EntityId[];
  #at = 0;
  /** What has come to light inside the entities shown. */
  #contents: EntityId[] = [];
  #piece = new Map<EntityId, FlatView | undefined>();
  #weight = 0;
  readonly #scope: Scope;
  readonly #filters: Filters;

  constructor(scope: Scope, filters: Filters) {
    this.#scope = scope;
    this.#filters = filters;
    const { interest, kernel } = filters;
    this.#queue = interest?.onlookers.around(scope) ?? kernel.ledger.index.find([indexKey.any]);
    scope.due.add(WORLD);
  }

  get isAtEnd(): boolean {
    return this.#at >= this.#queue.length && this.#contents.length === 0;
  }

  /** From 0 to 1, and coarse, so that it does not tell how many entities are hidden. */
  get progress(): number {
    return Math.floor((this.#at / Math.max(1, this.#queue.length)) * 99) / 100;
  }

  /** Does a bounded share of the work, and gives a piece if that has filled one. */
  step(table: EntityTable): ViewChange[] | undefined {
    const isNew = (id: EntityId): boolean => this.#scope.has(id) === "none";
    const reveal = (id: EntityId): void => void this.#contents.push(id);
    for (let left = STEP; left > 0 && !this.isAtEnd && this.#weight < PIECE_WEIGHT; left--) {
      const id = this.#contents.pop() ?? this.#queue[this.#at++]!;
      if (this.#hasLostHolder(id, table)) this.#scope.due.add(id);
      else this.#show(id, { table, isNew, reveal });
    }
    return this.#weight >= PIECE_WEIGHT ? this.#takePiece() : undefined;
  }

  /** The last piece, with all that has changed meanwhile. An entity that has gone has no view in it. */
  finish(table: EntityTable): ViewChange[] {
    const { due } = this.#scope;
    const visited = new Set<EntityId>();
    const isNew = (id: EntityId): boolean => !visited.has(id) && !!visited.add(id);
    for (const id of due) this.#show(id, { table, isNew, reveal: (other) => due.add(other) });
    due.clear();
    return this.#takePiece();
  }

  /** Whether it is inside something that has gone out of sight since that was sent. */
  #hasLostHolder(id: EntityId, table: EntityTable): boolean {
    const scope = this.#scope;
    const { views, interest } = this.#filters;
    const holder = interest?.sight.holderOf(readEntity(table, id));
    if (holder === undefined) return false;
    const record = readEntity(table, holder);
    const isLost =
      scope.hasInFull(holder) &&
      scope.due.has(holder) &&
      (scope.mayHave(record) !== "full" || !views.look(record, scope.viewer, "full").view);
    return isLost || this.#hasLostHolder(holder, table);
  }

  #show(id: EntityId, walk: Walk): void {
    if (!walk.isNew(id)) return;
    const scope = this.#scope;
    const { views, interest } = this.#filters;
    const record = readEntity(walk.table, id);
    const holder = interest?.sight.holderOf(record);
    if (holder !== undefined) this.#show(holder, walk);
    const [had, detail] = [scope.has(id), scope.mayHave(record)];
    const look = views.look(record, scope.viewer, detail);
    scope.note(id, { record, detail, look }).forEach(walk.reveal);
    if (look.view || had !== "none") this.#piece.set(id, look.view);
    if (look.view) this.#weight += weightOf(look.view);
    this.work++;
  }

  #takePiece(): ViewChange[] {
    const piece = Array.from(this.#piece, ([id, after]) => ({ id, before: undefined, after }));
    this.#piece = new Map();
    this.#weight = 0;
    return piece.sort((a, b) => a.id - b.id);
  }
}

interface Walk {
  readonly table: EntityTable;
  readonly isNew: (id: EntityId) => boolean;
  readonly reveal: (id: EntityId) => void;
}
