import { WORLD, type EntityId } from "../../../store/index.js";
import { readRecord, type EntityTable } from "../../../store/net-seam.js";
import type { FlatView, ViewChange } from "../../patches.js";
import type { InterestSet } from "../interest/interest-set.js";
import type { FeedContext } from "./context.js";

/** About how many characters make a piece. */
const PIECE_SIZE = 24_000;
/** How many entities one step visits at most, however few of them are visible. */
const ENTITIES_PER_STEP = 500;

/** About how many characters a view takes on the wire. */
function estimateSize(view: FlatView): number {
  let size = 0;
  for (const value of view.values()) {
    const isNested = typeof value === "object" && value !== null;
    size +=
      6 + (typeof value === "string" ? value.length : isNested ? JSON.stringify(value).length : 0);
  }
  return size;
}

interface Traversal {
  readonly table: EntityTable;
  readonly shouldVisit: (id: EntityId) => boolean;
  /** Adds an entity that must be visited too, such as an item in a holder that has become visible. */
  readonly enqueue: (id: EntityId) => void;
}

/**
 * The initial sync of one replica, made a piece at a time while the game goes on. An entity that
 * changes after it was sent is sent again in the last piece, so the replica gets a consistent snapshot.
 */
export class Download {
  /** How many entities have been visited. */
  visitCount = 0;
  readonly #queue: readonly EntityId[];
  #queueIndex = 0;
  /** The entities found inside those that have been sent. They go before the rest of the queue. */
  readonly #contents: EntityId[] = [];
  #piece = new Map<EntityId, FlatView | undefined>();
  #pieceSize = 0;
  readonly #interestSet: InterestSet;
  readonly #context: FeedContext;

  constructor(interestSet: InterestSet, context: FeedContext) {
    this.#interestSet = interestSet;
    this.#context = context;
    this.#queue = context.interest?.index.candidatesFor(interestSet) ?? context.store.world.query();
    interestSet.dirtyEntities.add(WORLD);
  }

  get isAtEnd(): boolean {
    return this.#queueIndex >= this.#queue.length && this.#contents.length === 0;
  }

  /** From 0 to 1. It is coarse, so that it does not reveal how many entities are hidden. */
  get progress(): number {
    return Math.floor((this.#queueIndex / Math.max(1, this.#queue.length)) * 99) / 100;
  }

  /** Does a bounded share of the work, and gives a piece if that has filled one. */
  step(table: EntityTable): ViewChange[] | undefined {
    const interestSet = this.#interestSet;
    const traversal: Traversal = {
      table,
      shouldVisit: (id) => interestSet.detailSent(id) === "none",
      enqueue: (id) => void this.#contents.push(id),
    };
    for (let left = ENTITIES_PER_STEP; left > 0 && !this.isAtEnd && !this.#isPieceFull; left--) {
      const id = this.#contents.pop() ?? this.#queue[this.#queueIndex++]!;
      if (this.#isInHiddenHolder(id, table)) interestSet.dirtyEntities.add(id);
      else this.#visit(id, traversal);
    }
    return this.#isPieceFull ? this.#takePiece() : undefined;
  }

  /** The last piece, with all that has changed meanwhile. An entity that has gone has no view in it. */
  finish(table: EntityTable): ViewChange[] {
    const { dirtyEntities } = this.#interestSet;
    const visited = new Set<EntityId>();
    const traversal: Traversal = {
      table,
      shouldVisit: (id) => !visited.has(id) && !!visited.add(id),
      enqueue: (id) => dirtyEntities.add(id),
    };
    for (const id of dirtyEntities) this.#visit(id, traversal);
    dirtyEntities.clear();
    return this.#takePiece();
  }

  get #isPieceFull(): boolean {
    return this.#pieceSize >= PIECE_SIZE;
  }

  /** Whether the entity is inside a holder that was sent, and has left the player's sight since. */
  #isInHiddenHolder(id: EntityId, table: EntityTable): boolean {
    const interestSet = this.#interestSet;
    const { views, interest } = this.#context;
    const holder = interest?.rules.holderOf(readRecord(table, id));
    if (holder === undefined) return false;
    const record = readRecord(table, holder);
    const isHidden =
      interestSet.hasInFull(holder) &&
      interestSet.dirtyEntities.has(holder) &&
      (interestSet.detailAllowed(record) !== "full" ||
        !views.evaluate(record, interestSet.viewer, "full").view);
    return isHidden || this.#isInHiddenHolder(holder, table);
  }

  #visit(id: EntityId, traversal: Traversal): void {
    if (!traversal.shouldVisit(id)) return;
    const interestSet = this.#interestSet;
    const { views, interest } = this.#context;
    const record = readRecord(traversal.table, id);
    // An item is visible only if its holder is, so the holder comes first.
    const holder = interest?.rules.holderOf(record);
    if (holder !== undefined) this.#visit(holder, traversal);
    const wasSent = interestSet.detailSent(id) !== "none";
    const detail = interestSet.detailAllowed(record);
    const result = interestSet.redact(record, views.evaluate(record, interestSet.viewer, detail));
    interestSet.markSent(id, { record, detail, result }).forEach(traversal.enqueue);
    if (result.view || wasSent) this.#piece.set(id, result.view);
    if (result.view) this.#pieceSize += estimateSize(result.view);
    this.visitCount++;
  }

  #takePiece(): ViewChange[] {
    const piece = Array.from(this.#piece, ([id, after]) => ({ id, before: undefined, after }));
    this.#piece = new Map();
    this.#pieceSize = 0;
    return piece.sort((a, b) => a.id - b.id);
  }
}
