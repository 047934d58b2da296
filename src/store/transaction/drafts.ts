import { Immer, current } from "immer";
import { normalizeData } from "../declaring/component-data.js";
import type { Definition } from "../declaring/component.js";
import type { EntityId, EntityRecord } from "../state/entity.js";
import { isObject, jsonEqual, mergePrimitives, type JsonObject } from "../values/json.js";
import type { Ledger } from "../state/ledger.js";
import { findDangling } from "../state/references.js";
import { checkJson, orThrow } from "../values/schema.js";

type DraftData = Record<string, unknown>;

interface OpenDraft {
  readonly id: EntityId;
  readonly definition: Definition;
  readonly draft: DraftData;
  readonly base: JsonObject;
  /** What the ledger last got from this draft. If the ledger has anything else, the component was removed. */
  written: JsonObject;
  /** The draft of the same entity that was opened before it. */
  readonly sibling: OpenDraft | undefined;
}

/** What each open draft held when a step began. */
export type DraftsSavepoint = readonly JsonObject[];

const ADVICE = "Correct the reducer or hook that wrote this.";

/** Turns `draft` back into `data` in place, since an outer reducer may hold any part of it. */
function restoreDraft(draft: DraftData, data: DraftData): void {
  if (Array.isArray(draft) && Array.isArray(data)) draft.length = data.length;
  for (const key of Object.keys(draft)) if (!Object.hasOwn(data, key)) delete draft[key];
  for (const [key, value] of Object.entries(data)) {
    const part = draft[key];
    const alike = Array.isArray(part) ? Array.isArray(value) : isObject(part) && isObject(value);
    if (alike && !Object.isFrozen(part)) restoreDraft(part as DraftData, value as DraftData);
    else if (!jsonEqual(part, value)) draft[key] = value;
  }
}

/**
 * The Immer drafts of the steps that are running: one for each component touched, shared by nested
 * steps and closed by the step that opened it. The ledger only ever gets frozen snapshots of them.
 */
export class Drafts {
  readonly #immer = new Immer({ autoFreeze: false });
  readonly #stack: OpenDraft[] = [];
  /**
   * The newest draft of each entity. The older ones follow through `sibling`. The first draft of the
   * stack is left out, which saves a tenth of a tick that opens one draft at a time.
   */
  readonly #byEntity = new Map<EntityId, OpenDraft>();
  readonly #ledger: Ledger;
  constructor(ledger: Ledger) {
    this.#ledger = ledger;
  }

  get count(): number {
    return this.#stack.length;
  }

  edit(id: EntityId, name: string): DraftData {
    const base = this.#require(id, name).components[name] as JsonObject;
    const definition = this.#ledger.registry.definition(name);
    const found = this.#find(id, definition, base);
    if (found) return found.draft;
    const draft = this.#immer.createDraft<DraftData>(base);
    const sibling = this.#newestOf(id);
    const open: OpenDraft = { id, definition, draft, base, written: base, sibling };
    if (this.#stack.push(open) > 1) this.#byEntity.set(id, open);
    return draft;
  }

  set(id: EntityId, name: string, fields: DraftData): void {
    const record = this.#require(id, name);
    const definition = this.#ledger.registry.definition(name);
    const base = record.components[name] as JsonObject;
    const open = this.#find(id, definition, base);
    if (open) return void Object.assign(open.draft, fields);
    const data =
      mergePrimitives(base, fields) ??
      orThrow(checkJson({ ...base, ...fields } as JsonObject, name, base), ADVICE);
    if (data !== base)
      this.#ledger.writeData(record, definition, this.#validate(definition, base, data));
  }

  /** Writes one entity's drafts, or all, to the ledger, so that reads, tags and queries see them. */
  flush(id?: EntityId): void {
    if (this.#stack.length === 0) return;
    if (id === undefined) for (const open of this.#stack) this.#write(open, current(open.draft));
    else
      for (let open = this.#newestOf(id); open; open = open.sibling)
        this.#write(open, current(open.draft));
  }

  savepoint(): DraftsSavepoint {
    this.flush();
    return this.#stack.map((open) => open.written);
  }

  /** Validates and writes all but the first `count` drafts, and revokes them. */
  close(count: number): void {
    const extra = this.#stack.length - count;
    if (extra === 0) return;
    // A single draft can be read by finishing it, which saves a copy. Several may hold parts of each
    // other, so all are read before any is revoked.
    if (extra === 1) return this.#keep(this.#stack[count] as OpenDraft, this.#pop());
    for (const open of this.#stack.slice(count)) this.#keep(open, current(open.draft));
    while (this.#stack.length > count) this.#pop();
  }

  /** Drops the drafts opened since `savepoint`, and undoes what has been done to the older ones. */
  rollBack(savepoint: DraftsSavepoint): void {
    while (this.#stack.length > savepoint.length) this.#pop();
    this.#stack.forEach((open, at) => {
      open.written = savepoint[at] as JsonObject;
      restoreDraft(open.draft, open.written);
    });
  }

  /** Gives what the newest draft held, and revokes it, so that code which has kept it gets an error. */
  #pop(): DraftData {
    const { id, draft, sibling } = this.#stack.pop() as OpenDraft;
    if (sibling && sibling !== this.#stack[0]) this.#byEntity.set(id, sibling);
    else if (this.#stack.length > 0) this.#byEntity.delete(id);
    return this.#immer.finishDraft(draft, undefined);
  }

  #newestOf(id: EntityId): OpenDraft | undefined {
    const first = this.#stack[0];
    const later = this.#stack.length > 1 ? this.#byEntity.get(id) : undefined;
    return later ?? (first?.id === id ? first : undefined);
  }

  #find(id: EntityId, definition: Definition, data: JsonObject): OpenDraft | undefined {
    let open = this.#newestOf(id);
    while (open && (open.definition !== definition || open.written !== data)) open = open.sibling;
    return open;
  }

  #require(id: EntityId, name: string): EntityRecord {
    const record = this.#ledger.read(id);
    if (!record?.components[name]) {
      throw new TypeError(`Entity ${id} has no ${name} to change. Check with world.get first.`);
    }
    return record;
  }

  /** Writes a draft's data to the ledger. It gives `false` if the component has been removed. */
  #write(open: OpenDraft, data: DraftData): boolean {
    const { id, definition, written } = open;
    const record = this.#ledger.read(id);
    if (!record || record.components[definition.name] !== written) return false;
    open.written = orThrow(checkJson(data as JsonObject, definition.name, written), ADVICE);
    if (open.written !== written) this.#ledger.writeData(record, definition, open.written);
    return true;
  }

  #keep(open: OpenDraft, last: DraftData): void {
    if (!this.#write(open, last) || open.written === open.base) return;
    const { id, definition, written } = open;
    const data = this.#validate(definition, open.base, written);
    if (data !== written)
      this.#ledger.writeData(this.#require(id, definition.name), definition, data);
  }

  /** Bad data is stopped where it is made, and not weeks later when its save will not load. */
  #validate(definition: Definition, base: JsonObject, written: JsonObject): JsonObject {
    const { name, referenceFields } = definition;
    const data = definition.checkFields?.(base, written)
      ? written
      : orThrow(normalizeData(definition, written), ADVICE);
    if (referenceFields.length === 0) return data;
    const dangling = findDangling(data, referenceFields, (id) => !!this.#ledger.read(id));
    if (dangling) throw new TypeError(`${name}.${dangling}. ${ADVICE}`);
    return data;
  }
}
