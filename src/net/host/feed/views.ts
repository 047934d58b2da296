import { Player } from "../../../game/actors/player.js";
import { Transform } from "../../../game/actors/transform.js";
import {
  checkJson,
  isEmpty,
  jsonEqual,
  orThrow,
  WORLD,
  type EntityRecord,
  type Json,
  type JsonObject,
  type Kernel,
  type Reads,
  type Viewer,
  type WorldReader,
} from "../../../store/net-seam.js";
import { encodeChanges, type FlatView, type ViewChange } from "../../patches.js";
import { roundTo, toSteps } from "../../precision.js";
import { DISTANT, type Patch, type Schema } from "../../protocol.js";
import { keysOf, PREFAB_KEY, schemaOf, TAGS_KEY } from "../../wire-schema.js";
import type { Detail } from "./sight.js";

/** What a viewer is shown of an entity, and what that hangs on beside the entity itself. */
export interface Look {
  readonly view: FlatView | undefined;
  readonly reads: Reads | undefined;
  /** Whether every viewer would be shown the same, for as long as the entity stays as it is. */
  readonly isCommon: boolean;
}

/** A change that reads the same to all who see the entity, as text for an update. */
export interface CommonChange {
  readonly patch: string;
  readonly move: string;
}

interface ViewsOptions {
  readonly precision: number | undefined;
  readonly onError: (error: unknown) => void;
}

const DISTANT_TAGS = [DISTANT];

/** Runs the components' `view`s. Nothing else reads an entity for the wire, so nothing hidden is encoded. */
export class Views {
  readonly schema: Schema;
  readonly precision: number | undefined;
  readonly #keyNumbers: ReadonlyMap<string, number>;
  readonly #kernel: Kernel;
  readonly #onError: ViewsOptions["onError"];
  readonly #names: { readonly player: string; readonly transform: string };
  /** One for all calls, since an object with a getter is slow to make. */
  readonly #context: {
    entity: number;
    data: JsonObject;
    world: WorldReader;
    readonly viewer: Viewer;
  };
  #viewer: Viewer | undefined;
  #hasAskedForViewer = false;

  constructor(kernel: Kernel, { precision, onError }: ViewsOptions) {
    const { registry, reader } = kernel;
    this.schema = schemaOf(registry);
    this.precision = precision;
    this.#keyNumbers = new Map(keysOf(this.schema).map((key, at) => [key, at]));
    this.#kernel = kernel;
    this.#onError = onError;
    this.#names = { player: registry.nameOf(Player), transform: registry.nameOf(Transform) };
    const getViewer = (): Viewer => ((this.#hasAskedForViewer = true), this.#viewer!);
    this.#context = {
      entity: WORLD,
      data: {},
      world: reader,
      get viewer() {
        return getViewer();
      },
    };
  }

  look(record: EntityRecord | undefined, viewer: Viewer, detail: Detail): Look {
    const { value: view, ...rest } = this.#as(viewer, () =>
      record && detail !== "none" ? this.#flatten(record, detail) : undefined,
    );
    return { view, ...rest };
  }

  encode(changes: readonly ViewChange[]): Patch[] {
    return encodeChanges(changes, this.#keyNumbers);
  }

  /**
   * The commonest change, in which fields only get new values, told without a look at the components
   * that have stayed as they were. Any other gives `undefined`.
   */
  commonChange(
    before: EntityRecord,
    after: EntityRecord,
    viewer: Viewer,
  ): CommonChange | undefined {
    if (before.ownTags !== after.ownTags || before.prefab !== after.prefab) return undefined;
    const { value, isCommon } = this.#as(viewer, () => this.#compare(before, after));
    return isCommon ? value : undefined;
  }

  #as<Value>(viewer: Viewer, work: () => Value): Omit<Look, "view"> & { value: Value } {
    this.#viewer = viewer;
    this.#hasAskedForViewer = false;
    const recorded = this.#kernel.ledger.recorder.record(work);
    const reads = isEmpty(recorded.reads) ? undefined : recorded.reads;
    return { value: recorded.value, reads, isCommon: !reads && !this.#hasAskedForViewer };
  }

  /** The fields of one component that are shown. One whose view throws is hidden. */
  #pick({ id, prefab, components }: EntityRecord, name: string): JsonObject | undefined {
    const { registry } = this.#kernel;
    const context = this.#context;
    const data = (context.data = components[name]!);
    context.entity = id;
    try {
      let picked = registry.definition(name).view?.(context);
      const narrow = picked && registry.prefabs.get(prefab)?.parts.get(name)?.view;
      if (narrow) picked = onlyFieldsOf(picked!, narrow(context));
      if (!picked || picked === data) return picked && data;
      const checked = checkJson(picked, `The view of ${name}`, data);
      return orThrow(checked, "Correct the view.") as JsonObject;
    } catch (error) {
      this.#onError(error);
      return undefined;
    }
  }

  /** An entity with no visible component is not there at all for that viewer. */
  #flatten(record: EntityRecord, detail: Detail): FlatView | undefined {
    const { precision } = this;
    const flat = new Map<string, Json>();
    for (const name in record.components) {
      const shown = (detail === "full" || name === this.#names.player) && this.#pick(record, name);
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
    // Only its own tags: a replica works out the others from the data that it is shown.
    const tags = detail === "full" ? record.ownTags : DISTANT_TAGS;
    return flat.set(PREFAB_KEY, record.prefab).set(TAGS_KEY, tags);
  }

  #compare(before: EntityRecord, after: EntityRecord): CommonChange | undefined {
    let [fields, move] = ["", ""];
    for (const name in before.components) if (!after.components[name]) return undefined;
    for (const name in after.components) {
      if (before.components[name] === after.components[name]) continue;
      if (!before.components[name]) return undefined;
      const [was, is] = [this.#pick(before, name), this.#pick(after, name)];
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

function onlyFieldsOf(
  allowed: object,
  wanted: object | undefined,
): Record<string, unknown> | undefined {
  return (
    wanted &&
    Object.fromEntries(Object.entries(wanted).filter(([field]) => Object.hasOwn(allowed, field)))
  );
}

function stepsBetween(from: JsonObject, to: JsonObject, precision: number): string | undefined {
  const stepsOf = (value: unknown): number =>
    (typeof value === "number" ? toSteps(value, precision) : undefined) ?? NaN;
  const [x, y] = [stepsOf(to.x) - stepsOf(from.x), stepsOf(to.y) - stepsOf(from.y)];
  return Number.isNaN(x + y) ? undefined : `${x},${y}`;
}
