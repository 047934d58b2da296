import type { EntityId, Point, Viewer } from "../../../store/index.js";
import type { EntityRecord } from "../../../store/net-seam.js";
import { IdSet } from "../../../store/collections/id-set.js";
import type { FeedContext } from "../feed/context.js";
import type { Dependent } from "../feed/view-dependencies.js";
import type { ViewResult } from "../feed/views.js";
import type { DetailLevel, InterestOverrides, Viewpoint } from "./interest-rules.js";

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
  /** The sent views that read the world. Any other view can be computed again from its old record. */
  readonly #cachedViews = new Map<EntityId, Dependent & Pick<ViewResult, "view">>();
  #overridesDependent: Dependent | undefined;
  #areOverridesStale = true;

  constructor(viewer: Viewer, context: FeedContext) {
    this.viewer = viewer;
    this.#context = context;
    const { interest } = context;
    if (!interest) return;
    this.refreshOverrides();
    this.dirtyEntities.clear();
    this.centre = interest.rules.centreOf(viewer);
    interest.index.setViewer(this);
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

  /** Marks as dirty what the player's move, or a change of their overrides, may show or hide. */
  refresh(): void {
    const { interest } = this.#context;
    if (!interest) return;
    this.refreshOverrides();
    const from = this.centre;
    this.centre = interest.rules.centreOf(this.viewer);
    interest.index.moveViewer(this, from);
  }

  /** Records what the replica is sent, and gives the entities whose visibility may change with that. */
  markSent(id: EntityId, { record, detail, result }: SentView): readonly EntityId[] {
    const { dependencies, interest } = this.#context;
    const { view, reads } = result;
    const wasFull = this.#sentInFull.has(id);
    const isFull = !!view && detail === "full";
    this.#sentInFull.set(id, isFull);
    this.#sentByName.set(id, !!view && detail === "name");
    // An entity that only its view hides counts as in sight, since its next change may reveal it.
    interest?.index.setInSight(this, id, detail === "full" ? record : undefined);
    this.#inSight.set(id, !!interest && detail === "full");

    dependencies.delete(this.#cachedViews.get(id));
    this.#cachedViews.delete(id);
    if (reads) {
      const cached = { entity: id, view, reads, invalidate: () => void this.dirtyEntities.add(id) };
      this.#cachedViews.set(id, cached);
      dependencies.add(cached);
    }
    return interest && isFull !== wasFull ? this.#referrersOf(id) : [];
  }

  close(): void {
    const { dependencies, interest } = this.#context;
    for (const cached of this.#cachedViews.values()) dependencies.delete(cached);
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
    for (const list of ["included", "excluded", "opened"] as const) {
      const [was, is] = [this.overrides[list], fresh[list]];
      for (const id of [...was, ...is]) {
        if (was.has(id) === is.has(id)) continue;
        this.dirtyEntities.add(id);
        for (const referrer of this.#referrersOf(id)) this.dirtyEntities.add(referrer);
      }
    }
    this.overrides = fresh;
    this.#areOverridesStale = false;
    dependencies.delete(this.#overridesDependent);
    const invalidate = (): void => void (this.#areOverridesStale = true);
    this.#overridesDependent = reads && { reads, invalidate };
    if (this.#overridesDependent) dependencies.add(this.#overridesDependent);
    return fresh;
  }

  /** The entities that refer to this one. The items that it holds are among them. */
  #referrersOf(id: EntityId): readonly EntityId[] {
    return this.#context.store.world.query({ refersTo: id });
  }
}
