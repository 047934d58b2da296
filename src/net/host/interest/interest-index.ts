import type { EntityId, Point } from "../../../store/index.js";
import type { EntityRecord, HostAccess } from "../../../store/net-seam.js";
import { Grid } from "../../../store/collections/grid.js";
import { IdSet, NONE } from "../../../store/collections/id-set.js";
import { isWithin } from "../../../store/values/point.js";
import { SetMap } from "../../../store/collections/set-map.js";
import type { InterestOverrides, InterestRules } from "./interest-rules.js";
import type { InterestSet } from "./interest-set.js";

interface AudienceOptions {
  readonly read: HostAccess["read"];
  readonly range: number | undefined;
  readonly carriesFar: boolean;
}

const listedIn = ({ included, opened }: InterestOverrides): EntityId[] => [...included, ...opened];

/**
 * The broad phase of interest management. It finds the few players whom a change may concern, and the
 * few entities that a player's move may concern. `InterestRules` then decides for each pair.
 */
export class InterestIndex {
  /** The players who have each entity in sight. Global entities are left out. */
  readonly #seenBy = new SetMap<EntityId, InterestSet>();
  /** The players who have each entity in sight at any distance, through their overrides. */
  readonly #listedBy = new SetMap<EntityId, InterestSet>();
  readonly #withStaleOverrides = new Set<InterestSet>();
  readonly #viewers: Grid<InterestSet>;
  readonly #viewersByPlayer = new SetMap<EntityId, InterestSet>();
  /** The players whose place in `#viewers` may be out of date. */
  readonly #changedViewers = new Set<InterestSet>();
  /** The players who are carried or have no position, and so may be near anything. */
  readonly #unplacedViewers = new Set<InterestSet>();
  /** What a joining player may get wherever they stand: the global entities and distant players. */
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
      this.#sentAnywhere.set(id, rules.isGlobal(record) || !!rules.nameDataOf(record));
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
    if (rules.nameDataOf(before) !== rules.nameDataOf(after)) return "concerns all";
    const mark = (interestSet: InterestSet): void => void interestSet.dirtyEntities.add(id);
    const holder = rules.holderOf(after);
    if (holder !== undefined) {
      if (rules.isGlobal(this.#store.read(holder))) return "concerns all";
      this.#seenBy.get(holder)?.forEach(mark);
    }
    // A player's `include` may have listed the id before the entity was spawned.
    this.#listedBy.get(id)?.forEach(mark);
    this.#seenBy.get(id)?.forEach(mark);
    const position = rules.spatialIndex?.locate(after);
    if (!position) return "marked";
    this.#viewers.forEachWithin(position, rules.radius, mark);
    this.#unplacedViewers.forEach(mark);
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

  /**
   * The players who may be able to receive an event of this entity, or `undefined` if that may be all of
   * them. It follows the live world, and not the last round.
   */
  findAudience(
    id: EntityId,
    { read, range, carriesFar }: AudienceOptions,
  ): Set<InterestSet> | undefined {
    const rules = this.#rules;
    const chain = [id];
    for (let holder; (holder = rules.holderOf(read(chain.at(-1)!))) !== undefined;)
      chain.push(holder);
    const position = rules.spatialIndex?.locate(read(chain.at(-1)!));
    const isHeardAnywhere = carriesFar && range === undefined && !!rules.nameDataOf(read(id));
    if (!position || isHeardAnywhere) return undefined;

    this.reindexViewers();
    const found = new Set(this.#unplacedViewers);
    const add = (interestSet: InterestSet): void => void found.add(interestSet);
    this.#viewers.forEachWithin(position, range ?? rules.radius, add);
    if (range !== undefined) return found;
    this.#withStaleOverrides.forEach(add);
    for (const entity of chain) {
      this.#seenBy.get(entity)?.forEach(add);
      this.#listedBy.get(entity)?.forEach(add);
    }
    return found;
  }

  /** Whether `exclude` lists the entity for a player who is connected. It follows the live world. */
  isExcludedFor(player: EntityId, id: EntityId): boolean {
    return [...(this.#viewersByPlayer.get(player) ?? [])].some((interestSet) => {
      try {
        return id !== player && interestSet.refreshOverrides().excluded.has(id);
      } catch {
        // The next round reports the error, and ends that player's connection.
        return true;
      }
    });
  }

  addViewer(interestSet: InterestSet): void {
    this.#viewersByPlayer.add(interestSet.viewer.player, interestSet);
    this.#changedViewers.add(interestSet);
  }

  removeViewer(interestSet: InterestSet, inSight: readonly EntityId[]): void {
    this.#viewersByPlayer.remove(interestSet.viewer.player, interestSet);
    this.#viewers.set(interestSet, undefined);
    this.#changedViewers.delete(interestSet);
    this.#unplacedViewers.delete(interestSet);
    this.#withStaleOverrides.delete(interestSet);
    for (const id of inSight) this.#seenBy.remove(id, interestSet);
    for (const id of listedIn(interestSet.overrides)) this.#listedBy.remove(id, interestSet);
  }

  onCommit(changed: readonly EntityId[]): void {
    for (const id of changed)
      for (const interestSet of this.#viewersByPlayer.get(id) ?? [])
        this.#changedViewers.add(interestSet);
  }

  /** Indexes the players whose entities have changed at their current positions. */
  reindexViewers(): void {
    for (const interestSet of this.#changedViewers) {
      // A player who is carried stands nowhere, and moves without a change to their own entity.
      const position = this.#rules.spatialIndex?.locate(
        this.#store.read(interestSet.viewer.player),
      );
      this.#viewers.set(interestSet, position);
      if (position) this.#unplacedViewers.delete(interestSet);
      else this.#unplacedViewers.add(interestSet);
    }
    this.#changedViewers.clear();
  }

  /** Indexes a player's current overrides in place of those `before`. */
  setOverrides(interestSet: InterestSet, before: InterestOverrides): void {
    for (const id of listedIn(before)) this.#listedBy.remove(id, interestSet);
    for (const id of listedIn(interestSet.overrides)) this.#listedBy.add(id, interestSet);
    this.#withStaleOverrides.delete(interestSet);
  }

  markOverridesStale(interestSet: InterestSet): void {
    this.#withStaleOverrides.add(interestSet);
  }

  /** The entities that a player's move has brought within the radius, or taken past the margin. */
  entitiesCrossed(from: Point | undefined, to: Point | undefined): readonly EntityId[] {
    const { spatialIndex, radius, outerRadius } = this.#rules;
    if (!spatialIndex || (from?.x === to?.x && from?.y === to?.y)) return NONE;
    if (!from || !to) return this.#store.world.query();
    const crossed: EntityId[] = [];
    const grid = spatialIndex.gridFor(radius);
    grid.forEachWithin(to, radius, (id, position) => {
      if (!isWithin(position, from, radius)) crossed.push(id);
    });
    grid.forEachWithin(from, outerRadius, (id, position) => {
      if (!isWithin(position, to, outerRadius)) crossed.push(id);
    });
    return crossed;
  }
}
