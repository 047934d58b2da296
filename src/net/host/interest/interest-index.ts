import type { EntityId, Point } from "../../../store/index.js";
import type { EntityRecord, HostAccess } from "../../../store/net-seam.js";
import { Grid } from "../../../store/collections/grid.js";
import { IdSet } from "../../../store/collections/id-set.js";
import { isWithin } from "../../../store/values/point.js";
import { SetMap } from "../../../store/collections/set-map.js";
import type { InterestRules } from "./interest-rules.js";
import type { InterestSet } from "./interest-set.js";

/**
 * The broad phase of interest management. It finds the few players whom a change may concern, and the
 * few entities that a player's move may concern. `InterestRules` then decides for each pair.
 */
export class InterestIndex {
  /** The players who have each entity in sight. Global entities are left out. */
  readonly #seenBy = new SetMap<EntityId, InterestSet>();
  readonly #viewers: Grid<InterestSet>;
  /** The players who have no position, and so are near everything. */
  readonly #viewersWithoutPosition = new Set<InterestSet>();
  /** What a joining player may get wherever they stand: the global entities and the players. */
  readonly #sentAnywhere = new IdSet();
  readonly #rules: InterestRules;
  readonly #store: HostAccess;

  constructor(rules: InterestRules, store: HostAccess) {
    this.#rules = rules;
    this.#store = store;
    this.#viewers = new Grid(2 * rules.radius || 1);
    if (!rules.spatialIndex) return;
    rules.spatialIndex.gridFor(rules.radius); // Built now, so that the first join does not stall a tick.
    for (const id of store.world.query()) this.updateEntity(id, store.read(id));
  }

  updateEntity(id: EntityId, record: EntityRecord | undefined): void {
    const rules = this.#rules;
    if (rules.spatialIndex)
      this.#sentAnywhere.set(id, rules.isGlobal(record) || !!rules.playerDataOf(record));
  }

  /** Records that a player has an entity in sight or, without a `record`, that they have not. */
  setInSight(interestSet: InterestSet, id: EntityId, record: EntityRecord | undefined): void {
    if (record && !this.#rules.isGlobal(record)) this.#seenBy.add(id, interestSet);
    else this.#seenBy.remove(id, interestSet);
  }

  /** Marks a changed entity as dirty for the players whom it may concern, unless that is all of them. */
  markDirty(
    id: EntityId,
    before: EntityRecord | undefined,
    after: EntityRecord | undefined,
  ): "concerns all" | "marked" {
    const rules = this.#rules;
    if (rules.isGlobal(before) || rules.isGlobal(after)) return "concerns all";
    if (rules.playerDataOf(before) !== rules.playerDataOf(after)) return "concerns all";
    const mark = (interestSet: InterestSet): void => void interestSet.dirtyEntities.add(id);
    const holder = rules.holderOf(after);
    if (holder !== undefined) {
      if (rules.isGlobal(this.#store.read(holder))) return "concerns all";
      this.#seenBy.get(holder)?.forEach(mark);
    }
    // A player's `include` may have listed the id before the entity was spawned.
    if (!before && rules.options.include) return "concerns all";
    this.#seenBy.get(id)?.forEach(mark);
    const position = rules.spatialIndex?.locate(after);
    if (!position) return "marked";
    this.#viewers.forEachWithin(position, rules.radius, mark);
    this.#viewersWithoutPosition.forEach(mark);
    return "marked";
  }

  /** The entities that a joining player may get, apart from the items inside those. */
  candidatesFor({ centre, overrides }: InterestSet): readonly EntityId[] {
    const { spatialIndex, radius } = this.#rules;
    if (!spatialIndex || !centre) return this.#store.world.query();
    const ids = new Set([...this.#sentAnywhere.list(), ...overrides.included, ...overrides.opened]);
    spatialIndex.gridFor(radius).forEachWithin(centre, radius, (id) => ids.add(id));
    return [...ids].sort((a, b) => a - b);
  }

  /** Indexes a player at their current `centre`. */
  setViewer(interestSet: InterestSet): void {
    this.#viewers.set(interestSet, this.#rules.spatialIndex && interestSet.centre);
    if (interestSet.centre) this.#viewersWithoutPosition.delete(interestSet);
    else this.#viewersWithoutPosition.add(interestSet);
  }

  /** Marks as dirty what a player's move has brought within the radius, or taken past the margin. */
  moveViewer(interestSet: InterestSet, from: Point | undefined): void {
    const { spatialIndex, radius, outerRadius } = this.#rules;
    const { centre: to, dirtyEntities: dirty } = interestSet;
    if (!spatialIndex || (from?.x === to?.x && from?.y === to?.y)) return;
    this.setViewer(interestSet);
    if (!from || !to) return this.#store.world.query().forEach((id) => dirty.add(id));
    const grid = spatialIndex.gridFor(radius);
    grid.forEachWithin(to, radius, (id, position) => {
      if (!isWithin(position, from, radius)) dirty.add(id);
    });
    grid.forEachWithin(from, outerRadius, (id, position) => {
      if (!isWithin(position, to, outerRadius)) dirty.add(id);
    });
  }

  removeViewer(interestSet: InterestSet, inSight: readonly EntityId[]): void {
    this.#viewers.set(interestSet, undefined);
    this.#viewersWithoutPosition.delete(interestSet);
    for (const id of inSight) this.#seenBy.remove(id, interestSet);
  }
}
