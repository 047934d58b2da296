import {
  Grid,
  IdSet,
  indexKey,
  isWithin,
  SetMap,
  type EntityId,
  type EntityRecord,
  type Ledger,
  type Point,
} from "../../../store/net-seam.js";
import type { Scope } from "./scope.js";
import type { Sight } from "./sight.js";

type Version = EntityRecord | undefined;

/** Finds whom a change may concern, and what a player's move may, without asking about all the rest. */
export class Onlookers {
  /** Who has each entity in full, of those that a holder or a distance can hide. */
  readonly #seenBy = new SetMap<EntityId, Scope>();
  readonly #centres: Grid<Scope>;
  /** The players who are nowhere, and so near everything. */
  readonly #unplaced = new Set<Scope>();
  /** What a joining player has wherever they stand: players, and what has no place. */
  readonly #universal = new IdSet();
  readonly #sight: Sight;
  readonly #ledger: Ledger;

  constructor(sight: Sight, ledger: Ledger) {
    this.#sight = sight;
    this.#ledger = ledger;
    this.#centres = new Grid(2 * sight.radius || 1);
    if (!sight.places) return;
    sight.places.gridFor(sight.radius); // Now, so that the first to join does not stall a tick.
    for (const id of ledger.index.find([indexKey.any])) this.file(id, ledger.read(id));
  }

  file(id: EntityId, record: Version): void {
    const sight = this.#sight;
    if (sight.places)
      this.#universal.set(id, sight.isEverywhere(record) || !!sight.playerDataOf(record));
  }

  noteSeen(scope: Scope, id: EntityId, seen: Version): void {
    if (seen && !this.#sight.isEverywhere(seen)) this.#seenBy.add(id, scope);
    else this.#seenBy.remove(id, scope);
  }

  /** Marks an entity as due in the scopes that its change may concern, or says that it concerns all. */
  alert(id: EntityId, before: Version, after: Version): "all" | undefined {
    const sight = this.#sight;
    if (sight.isEverywhere(before) || sight.isEverywhere(after)) return "all";
    if (sight.playerDataOf(before) !== sight.playerDataOf(after)) return "all";
    const mark = (scope: Scope): void => void scope.due.add(id);
    const holder = sight.holderOf(after);
    if (holder !== undefined) {
      if (sight.isEverywhere(this.#ledger.read(holder))) return "all";
      this.#seenBy.get(holder)?.forEach(mark);
    }
    // It may be on a list since before it was spawned.
    if (!before && sight.options.include) return "all";
    this.#seenBy.get(id)?.forEach(mark);
    const at = sight.places?.locate(after);
    if (!at) return undefined;
    this.#centres.forEachWithin(at, sight.radius, mark);
    this.#unplaced.forEach(mark);
    return undefined;
  }

  /** All that a joining player may have, short of what those entities hold. */
  around({ centre, exceptions }: Scope): readonly EntityId[] {
    const { places, radius } = this.#sight;
    if (!places || !centre) return this.#ledger.index.find([indexKey.any]);
    const ids = new Set([...this.#universal.list(), ...exceptions.included, ...exceptions.opened]);
    places.gridFor(radius).forEachWithin(centre, radius, (id) => ids.add(id));
    return [...ids].sort((a, b) => a - b);
  }

  place(scope: Scope): void {
    this.#centres.set(scope, this.#sight.places && scope.centre);
    if (scope.centre) this.#unplaced.delete(scope);
    else this.#unplaced.add(scope);
  }

  /** Marks as due what a player's move from `from` has brought within the radius, or taken past the margin. */
  move(scope: Scope, from: Point | undefined): void {
    const { places, radius, outerRadius } = this.#sight;
    const { centre: to, due } = scope;
    if (!places || (from?.x === to?.x && from?.y === to?.y)) return;
    this.place(scope);
    if (!from || !to) return this.#ledger.index.find([indexKey.any]).forEach((id) => due.add(id));
    const grid = places.gridFor(radius);
    grid.forEachWithin(to, radius, (id, at) => isWithin(at, from, radius) || due.add(id));
    grid.forEachWithin(from, outerRadius, (id, at) => isWithin(at, to, outerRadius) || due.add(id));
  }

  forget(scope: Scope, seen: readonly EntityId[]): void {
    this.#centres.set(scope, undefined);
    this.#unplaced.delete(scope);
    for (const id of seen) this.#seenBy.remove(id, scope);
  }
}
