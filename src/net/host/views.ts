import {
  checkJson,
  listEntities,
  orThrow,
  readEntity,
  WORLD,
  type EntityId,
  type EntityRecord,
  type EntityTable,
  type Json,
  type Registry,
  type Viewer,
} from "../../store/net-seam.js";
import { encodeChanges, type FlatView, type ViewChange } from "../patches.js";
import type { Patch, Schema } from "../protocol.js";
import { keysOf, PREFAB_KEY, schemaOf, TAGS_KEY } from "../wire-schema.js";

/** Filters the world for each viewer first, and diffs second, so that nothing hidden is ever encoded. */
export class Views {
  readonly schema: Schema;
  readonly #keyNumbers: ReadonlyMap<string, number>;
  readonly #registry: Registry;
  readonly #onError: (error: unknown) => void;

  constructor(registry: Registry, onError: (error: unknown) => void) {
    this.schema = schemaOf(registry);
    this.#keyNumbers = new Map(keysOf(this.schema).map((key, at) => [key, at]));
    this.#registry = registry;
    this.#onError = onError;
  }

  /** An entity with no visible component is not there at all for that viewer. */
  flatten(record: EntityRecord | undefined, getViewer: () => Viewer): FlatView | undefined {
    if (!record) return undefined;
    const flat = new Map<string, Json>();
    for (const [name, data] of Object.entries(record.components)) {
      const context = {
        entity: record.id,
        data,
        get viewer() {
          return getViewer();
        },
      };
      try {
        const picked = this.#registry.definition(name).view?.(context);
        if (!picked) continue;
        const shown = orThrow(checkJson(picked, `The view of ${name}`, data), "Correct the view.");
        flat.set(`${name}/`, 1);
        for (const [field, value] of Object.entries(shown))
          flat.set(`${name}/${field}`, value as Json);
      } catch (error) {
        this.#onError(error);
      }
    }
    if (flat.size === 0 && record.id !== WORLD) return undefined;
    // Only its own tags: a replica works out the others from the data that it is shown.
    return flat.set(PREFAB_KEY, record.prefab).set(TAGS_KEY, record.ownTags);
  }

  snapshot(table: EntityTable, viewer: Viewer): Patch[] {
    const changes = listEntities(table).map((record) => ({
      id: record.id,
      before: undefined,
      after: this.flatten(record, () => viewer),
    }));
    return encodeChanges(changes, this.#keyNumbers);
  }

  /** Gives each viewer's patches as text. What no `view` asked the viewer about is worked out once. */
  differ(
    before: EntityTable,
    after: EntityTable,
    ids: Iterable<EntityId>,
  ): (viewer: Viewer) => string {
    const common: ViewChange[] = [];
    let personal = [...ids];
    let commonText: string | undefined;
    const encode = (changes: readonly ViewChange[]): string =>
      JSON.stringify(encodeChanges(changes, this.#keyNumbers)).slice(1, -1);

    return (viewer) => {
      const own: ViewChange[] = [];
      personal = personal.filter((id) => {
        let isPersonal = false;
        const getViewer = (): Viewer => ((isPersonal = true), viewer);
        const change = {
          id,
          before: this.flatten(readEntity(before, id), getViewer),
          after: this.flatten(readEntity(after, id), getViewer),
        };
        (isPersonal ? own : common).push(change);
        return isPersonal;
      });
      return own.length === 0 ? (commonText ??= encode(common)) : encode([...common, ...own]);
    };
  }
}
