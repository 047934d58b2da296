import type { EntityId, Point, Viewer } from "../../../store/index.js";
import type { EntityRecord } from "../../../store/net-seam.js";
import { IdSet } from "../../../store/collections/id-set.js";
import type { FeedContext } from "../feed/context.js";
import type { Dependent } from "../feed/view-dependencies.js";
import type { ViewResult } from "../feed/views.js";
import type { DetailLevel, InterestOverrides, Viewpoint } from "./interest-rules.js";
import { refersToHidden, withoutHiddenReferences } from "./references.js";

/** More entities than this, coming into sight or leaving it, would stall the host if sent at once. */
const MAX_DIRTY_AT_ONCE = 2000;
const BACKLOG_STEP = 500;
/** A backlog of more lists than this is replaced by one of all entities, so that it stays bounded. */
const MAX_BACKLOG_LISTS = 4;

/** The ids that are in only one of two sets. */
function differenceOf(one: ReadonlySet<EntityId>, other: ReadonlySet<EntityId>): EntityId[] {
  return [...one, ...other].filter((id) => one.has(id) !== other.has(id));
}

const NO_OVERRIDES: InterestOverrides = {
  included: new Set(),
  excluded: new Set(),
  opened: new Set(),
};

/** What a replica is sent of one entity. */
interface SentView {
  readonly record: EntityRecord | undefined;
  readonly detail: DetailLevel;
  readonly result: ViewResult;
}

/** The entities that one replica has, and those among them or near them that may be out of date. */
export class InterestSet implements Viewpoint {
  readonly viewer: Viewer;
  centre: Point | undefined;
  overrides = NO_OVERRIDES;
  /** The entities whose visibility and view the next update must work out again. */
  readonly dirtyEntities = new Set<EntityId>();
  readonly #context: FeedContext;
  readonly #sentInFull = new IdSet();
  readonly #sentByName = new IdSet();
  /** The entities that were sent in full, and those that are hidden only by their `view`. */
  readonly #inSight = new IdSet();
  /** The sent views that read the world or were redacted. Any other follows from its old record. */
  readonly #cachedViews = new Map<EntityId, Pick<ViewResult, "view"> & { dependent?: Dependent }>();
  /** Dirty entities that are too many for one update. Each list is worked off from `next`. */
  readonly #backlog: { ids: readonly EntityId[]; next: number }[] = [];
  #overridesDependent: Dependent | undefined;
  #areOverridesStale = true;

  constructor(viewer: Viewer, context: FeedContext) {
    this.viewer = viewer;
    this.#context = context;
    const { interest } = context;
    if (!interest) return;
    this.refreshOverrides();
    this.dirtyEntities.clear();
    this.#backlog.length = 0;
    this.centre = interest.rules.centreOf(viewer);
    interest.index.addViewer(this);
  }

  readonly hasInFull = (id: EntityId): boolean => this.#sentInFull.has(id);

  /** How much of the entity the replica has. */
  detailSent(id: EntityId): DetailLevel {
    return this.#sentInFull.has(id) ? "full" : this.#sentByName.has(id) ? "name" : "none";
  }

  /** How much of the entity the replica may have. For an item, bring its holder up to date first. */
  detailAllowed(record: EntityRecord | undefined): DetailLevel {
    if (!record) return "none";
    return this.#context.interest?.rules.detailOf(record, this) ?? "full";
  }

  cachedView(id: EntityId): Pick<ViewResult, "view"> | undefined {
    return this.#cachedViews.get(id);
  }

  get hasBacklog(): boolean {
    return this.#backlog.length > 0;
  }

  /** Marks entities as dirty, for the next update or, if they are many, for several later ones. */
  markDirty(ids: readonly EntityId[]): void {
    if (ids.length <= MAX_DIRTY_AT_ONCE) return ids.forEach((id) => this.dirtyEntities.add(id));
    if (this.#backlog.push({ ids, next: 0 }) <= MAX_BACKLOG_LISTS) return;
    this.#backlog.splice(0, Infinity, { ids: this.#context.store.world.query(), next: 0 });
  }

  /** Makes the next part of the backlog dirty. */
  takeFromBacklog(): void {
    const list = this.#backlog[0];
    if (!list) return;
    this.markDirty(list.ids.slice(list.next, (list.next += BACKLOG_STEP)));
    if (list.next >= list.ids.length) this.#backlog.shift();
  }

  refersToExcluded(record: EntityRecord | undefined): boolean {
    if (!record || this.overrides.excluded.size === 0) return false;
    return refersToHidden(this.#context.store.registry, record, this.#isExcluded);
  }

  /** Takes the entities that are excluded for this player out of a view's references. */
  redact(record: EntityRecord | undefined, result: ViewResult): ViewResult {
    if (!record || !result.view || this.overrides.excluded.size === 0) return result;
    const { registry } = this.#context.store;
    const view = withoutHiddenReferences(registry, { record, view: result.view }, this.#isExcluded);
    return view === result.view ? result : { ...result, view, isShared: false, isRedacted: true };
  }

  /** Marks as dirty what the player's move, or a change of their overrides, may show or hide. */
  refresh(): void {
    const { interest } = this.#context;
    if (!interest) return;
    this.refreshOverrides();
    const from = this.centre;
    this.centre = interest.rules.centreOf(this.viewer);
    this.markDirty(interest.index.entitiesCrossed(from, this.centre));
  }

  /** Records what the replica is sent, and gives the entities whose visibility may change with that. */
  markSent(id: EntityId, { record, detail, result }: SentView): readonly EntityId[] {
    const { dependencies, interest } = this.#context;
    const { view, reads, isRedacted } = result;
    const wasFull = this.#sentInFull.has(id);
    const isFull = !!view && detail === "full";
    this.#sentInFull.set(id, isFull);
    this.#sentByName.set(id, !!view && detail === "name");
    // An entity that only its view hides counts as in sight, since its next change may reveal it.
    const isInSight = !!interest && detail === "full";
    if (isInSight || this.#inSight.has(id))
      interest?.index.setInSight(this, id, isInSight ? record : undefined);
    this.#inSight.set(id, isInSight);

    dependencies.delete(this.#cachedViews.get(id)?.dependent);
    this.#cachedViews.delete(id);
    if (reads || isRedacted) {
      const invalidate = (): void => void this.dirtyEntities.add(id);
      const dependent = reads && { entity: id, reads, invalidate };
      this.#cachedViews.set(id, { view, dependent });
      if (dependent) dependencies.add(dependent);
    }
    return interest && isFull !== wasFull ? this.#referrersOf(id) : [];
  }

  close(): void {
    const { dependencies, interest } = this.#context;
    for (const { dependent } of this.#cachedViews.values()) dependencies.delete(dependent);
    dependencies.delete(this.#overridesDependent);
    interest?.index.removeViewer(this, this.#inSight.list());
  }

  /** Computes the player's overrides again, if something that they read has changed. */
  refreshOverrides(): InterestOverrides {
    const { store, dependencies, interest } = this.#context;
    if (!interest || !this.#areOverridesStale) return this.overrides;
    const { value: fresh, reads } = store.trackReads(() =>
      interest.rules.overridesFor(this.viewer),
    );
    const before = this.overrides;
    this.overrides = fresh;
    interest.index.setOverrides(this, before);
    const included = [...differenceOf(before.included, fresh.included)];
    this.markDirty(included);
    const isCarriedByExcluded = (id: EntityId): boolean =>
      interest.rules.isExcluded(interest.rules.holderOf(store.read(id)), this);
    // These cannot wait in the backlog: a secret is at stake, or the answer to opening a container.
    for (const id of [
      ...differenceOf(before.excluded, fresh.excluded),
      ...differenceOf(before.opened, fresh.opened),
      ...included.filter(isCarriedByExcluded),
    ]) {
      this.dirtyEntities.add(id);
      for (const other of interest.rules.dependentsOf(id)) this.dirtyEntities.add(other);
    }
    this.#areOverridesStale = false;
    dependencies.delete(this.#overridesDependent);
    const invalidate = (): void => {
      this.#areOverridesStale = true;
      interest.index.markOverridesStale(this);
    };
    this.#overridesDependent = reads && { reads, invalidate };
    if (this.#overridesDependent) dependencies.add(this.#overridesDependent);
    return fresh;
  }

  readonly #isExcluded = (id: EntityId): boolean =>
    !!this.#context.interest?.rules.isExcluded(id, this);

  /** The entities that refer to this one. The items that it holds are among them. */
  #referrersOf(id: EntityId): readonly EntityId[] {
    return this.#context.store.world.query({ refersTo: id });
  }
}
