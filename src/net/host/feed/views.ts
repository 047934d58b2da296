import { Player } from "../../../game/actors/player.js";
import { Transform } from "../../../game/actors/transform.js";
import {
  WORLD,
  type Json,
  type JsonObject,
  type Viewer,
  type WorldReader,
} from "../../../store/index.js";
import type { EntityRecord, HostAccess, Reads } from "../../../store/net-seam.js";
import { jsonEqual } from "../../../store/values/json.js";
import { checkJson, orThrow } from "../../../store/values/schema.js";
import { encodeChanges, type FlatView, type ViewChange } from "../../patches.js";
import { roundTo, toSteps } from "../../precision.js";
import { DISTANT, type Patch, type WireSchema } from "../../protocol.js";
import { PREFAB_KEY, TAGS_KEY, wireKeysOf, wireSchemaOf } from "../../wire-schema.js";
import type { DetailLevel } from "../interest/interest-rules.js";
import { narrowView } from "./narrow-view.js";

/** What one player is shown of an entity. */
export interface ViewResult {
  readonly view: FlatView | undefined;
  /** What the views have read of the world, beside the entity's own data. */
  readonly reads: Reads | undefined;
  /** Whether every player would be shown the same, for as long as the entity stays as it is. */
  readonly isShared: boolean;
  /** Set if references to entities that the player must not know of were taken out. */
  readonly isRedacted?: boolean;
}

/** A change that is the same for all players who see the entity, as text for an update. */
export interface SharedDelta {
  readonly patch: string;
  readonly move: string;
}

interface ViewsOptions {
  readonly precision: number | undefined;
  readonly onError: (error: unknown) => void;
}

const DISTANT_TAGS = [DISTANT];
const NO_VIEW: ViewResult = { view: undefined, reads: undefined, isShared: true };

/** Runs the components' `view`s. Nothing else reads an entity for the wire, so nothing hidden is encoded. */
export class Views {
  readonly schema: WireSchema;
  readonly precision: number | undefined;
  readonly #keyNumbers: ReadonlyMap<string, number>;
  readonly #store: HostAccess;
  readonly #onError: ViewsOptions["onError"];
  readonly #names: { readonly player: string; readonly transform: string };
  /** Reused for every call of a view, since V8 is slow to make an object with a getter. */
  readonly #context: {
    entity: number;
    data: JsonObject;
    world: WorldReader;
    readonly viewer: Viewer;
  };
  /** The shared views of distant players, since every player is sent all the others. */
  readonly #nameViews = new WeakMap<EntityRecord, ViewResult>();
  #viewer: Viewer | undefined;
  #hasReadViewer = false;

  constructor(store: HostAccess, { precision, onError }: ViewsOptions) {
    const { registry, world } = store;
    this.schema = wireSchemaOf(registry);
    this.precision = precision;
    this.#keyNumbers = new Map(wireKeysOf(this.schema).map((key, at) => [key, at]));
    this.#store = store;
    this.#onError = onError;
    this.#names = { player: registry.nameOf(Player), transform: registry.nameOf(Transform) };
    const getViewer = (): Viewer => {
      this.#hasReadViewer = true;
      return this.#viewer!;
    };
    this.#context = {
      entity: WORLD,
      data: {},
      world,
      get viewer() {
        return getViewer();
      },
    };
  }

  evaluate(record: EntityRecord | undefined, viewer: Viewer, detail: DetailLevel): ViewResult {
    if (!record || detail === "none") return NO_VIEW;
    const cached = detail === "name" && this.#nameViews.get(record);
    if (cached) return cached;
    const {
      value: view,
      reads,
      isShared,
    } = this.#runAs(viewer, () => this.#flatten(record, detail));
    const result = { view, reads, isShared };
    if (detail === "name" && isShared) this.#nameViews.set(record, result);
    return result;
  }

  encode(changes: readonly ViewChange[]): Patch[] {
    return encodeChanges(changes, this.#keyNumbers);
  }

  /**
   * The fast path for the commonest change, in which fields only get new values. It runs only the views
   * of the components that changed. Any other change gives `undefined`.
   */
  sharedDelta(before: EntityRecord, after: EntityRecord, viewer: Viewer): SharedDelta | undefined {
    if (before.ownTags !== after.ownTags || before.prefab !== after.prefab) return undefined;
    const { value, isShared } = this.#runAs(viewer, () => this.#compare(before, after));
    return isShared ? value : undefined;
  }

  #runAs<Value>(viewer: Viewer, work: () => Value): Omit<ViewResult, "view"> & { value: Value } {
    this.#viewer = viewer;
    this.#hasReadViewer = false;
    const { value, reads } = this.#store.trackReads(work);
    return { value, reads, isShared: !reads && !this.#hasReadViewer };
  }

  /** The visible fields of one component. If its view throws, the component is hidden. */
  #visibleFields(record: EntityRecord, name: string): JsonObject | undefined {
    const { id, prefab, components } = record;
    const { registry, world } = this.#store;
    const context = this.#context;
    const data = (context.data = components[name]!);
    context.entity = id;
    context.world = world;
    try {
      const definition = registry.definition(name);
      let picked = definition.view?.(context);
      const narrow = picked && registry.prefabs.get(prefab)?.parts.get(name)?.view;
      if (narrow) {
        const defaults = registry.defaults(prefab, definition);
        picked = narrowView({ data, shown: picked!, defaults }, (given) => {
          context.data = given;
          if (given !== data) context.world = this.#worldWith(record, { [name]: given });
          return narrow(context);
        });
      }
      if (!picked || picked === data) return picked && data;
      const checked = checkJson(picked, `The view of ${name}`, data);
      return orThrow(checked, "Correct the view.") as JsonObject;
    } catch (error) {
      this.#onError(error);
      return undefined;
    }
  }

  /** The world with some of one entity's data replaced, since a view may read its own entity there. */
  #worldWith(record: EntityRecord, replaced: EntityRecord["components"]): WorldReader {
    const masked = { ...record, components: { ...record.components, ...replaced } };
    return this.#store.createReaderOver((id) => (id === record.id ? masked : this.#store.read(id)));
  }

  /** An entity with no visible component does not exist for the viewer. */
  #flatten(record: EntityRecord, detail: DetailLevel): FlatView | undefined {
    const { precision } = this;
    const flat = new Map<string, Json>();
    for (const name in record.components) {
      const shown =
        (detail === "full" || name === this.#names.player) && this.#visibleFields(record, name);
      if (!shown) continue;
      const step = name === this.#names.transform ? precision : undefined;
      flat.set(`${name}/`, 1);
      for (const field in shown) {
        const value = shown[field] as Json;
        flat.set(
          `${name}/${field}`,
          step && typeof value === "number" ? roundTo(value, step) : value,
        );
      }
    }
    if (flat.size === 0 && record.id !== WORLD) return undefined;
    // Only the entity's own tags are sent. A replica derives the others from the data that it is shown.
    const tags = detail === "full" ? record.ownTags : DISTANT_TAGS;
    return flat.set(PREFAB_KEY, record.prefab).set(TAGS_KEY, tags);
  }

  #compare(before: EntityRecord, after: EntityRecord): SharedDelta | undefined {
    let [fields, move] = ["", ""];
    for (const name in before.components) if (!after.components[name]) return undefined;
    for (const name in after.components) {
      if (before.components[name] === after.components[name]) continue;
      if (!before.components[name]) return undefined;
      const [was, is] = [this.#visibleFields(before, name), this.#visibleFields(after, name)];
      if (!was && !is) continue;
      if (!was || !is) return undefined;
      for (const field in was) if (!(field in is)) return undefined;
      if (this.precision && name === this.#names.transform) {
        const steps = stepsBetween(was, is, this.precision);
        if (steps === undefined) return undefined;
        if (steps !== "0,0") move = `,${after.id},${steps}`;
        continue;
      }
      for (const field in is) {
        if (jsonEqual(was[field], is[field])) continue;
        const key = `${name}/${field}`;
        fields += `,${this.#keyNumbers.get(key) ?? JSON.stringify(key)},${JSON.stringify(is[field])}`;
      }
    }
    return { patch: fields && `,[${after.id}${fields}]`, move };
  }
}

function stepsBetween(from: JsonObject, to: JsonObject, precision: number): string | undefined {
  const stepsOf = (value: unknown): number =>
    (typeof value === "number" ? toSteps(value, precision) : undefined) ?? NaN;
  const [x, y] = [stepsOf(to.x) - stepsOf(from.x), stepsOf(to.y) - stepsOf(from.y)];
  return Number.isNaN(x + y) ? undefined : `${x},${y}`;
}
