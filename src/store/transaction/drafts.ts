import { Immer, current } from "immer";
import { settleData } from "../declaring/component-data.js";
import type { Definition } from "../declaring/component.js";
import type { EntityId, EntityRecord } from "../state/entity.js";
import { isObject, jsonEqual, quickMerge, type JsonObject } from "../values/json.js";
import type { Ledger } from "../state/ledger.js";
import { findDangling } from "../state/references.js";
import { checkJson, orThrow } from "../values/schema.js";

type Draft = Record<string, unknown>;

interface OpenDraft {
  readonly id: EntityId;
  readonly definition: Definition;
  readonly draft: Draft;
  readonly base: JsonObject;
  /** What the ledger last got from this draft. If it holds anything else, the component was removed. */
  written: JsonObject;
  /** The draft of the same entity that was opened before it. */
  readonly sibling: OpenDraft | undefined;
}

/** What each open draft held when a step began. */
export type DraftsMark = readonly JsonObject[];

const ADVICE = "Correct the reducer or hook that wrote this.";

/** Turns `draft` back into `data` in place, since an outer reducer may hold any part of it. */
function restore(draft: Draft, data: Draft): void {
  if (Array.isArray(draft) && Array.isArray(data)) draft.length = data.length;
  for (const key of Object.keys(draft)) if (!Object.hasOwn(data, key)) delete draft[key];
  for (const [key, value] of Object.entries(data)) {
    const part = draft[key];
    const alike = Array.isArray(part) ? Array.isArray(value) : isObject(part) && isObject(value);
    if (alike && !Object.isFrozen(part)) restore(part as Draft, value as Draft);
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
  readonly #byEntity = new Map<EntityId, OpenDraft>();
  readonly #ledger: Ledger;
  constructor(ledger: Ledger) {
    this.#ledger = ledger;
  }

  get count(): number {
    return this.#stack.length;
  }

  edit(id: EntityId, name: string): Draft {
    const base = this.#require(id, name).components[name] as JsonObject;
    const definition = this.#ledger.registry.definition(name);
    const found = this.#find(id, definition, base);
    if (found) return found.draft;
    const draft = this.#immer.createDraft<Draft>(base);
    const sibling = this.#latestOf(id);
    const open: OpenDraft = { id, definition, draft, base, written: base, sibling };
    if (this.#stack.push(open) > 1) this.#byEntity.set(id, open);
    return draft;
  }

  set(id: EntityId, name: string, fields: Draft): void {
    const record = this.#require(id, name);
    const definition = this.#ledger.registry.definition(name);
    const base = record.components[name] as JsonObject;
    const open = this.#find(id, definition, base);
    if (open) return void Object.assign(open.draft, fields);
    const data =
      quickMerge(base, fields) ??
      orThrow(checkJson({ ...base, ...fields } as JsonObject, name, base), ADVICE);
    if (data !== base)
      this.#ledger.writeData(record, definition, this.#approve(definition, base, data));
  }

  /** Lets the ledger, and so tags and queries, catch up with one entity's drafts or with all. */
  settle(id?: EntityId): void {
    if (this.#stack.length === 0) return;
    if (id === undefined) for (const open of this.#stack) this.#write(open, current(open.draft));
    else
      for (let open = this.#latestOf(id); open; open = open.sibling)
        this.#write(open, current(open.draft));
  }

  mark(): DraftsMark {
    this.settle();
    return this.#stack.map((open) => open.written);
  }

  /** Keeps what all but the first `count` drafts hold. */
  close(count: number): void {
    const extra = this.#stack.length - count;
    if (extra === 0) return;
    // One alone can be read by finishing it. Several may hold parts of each other.
    if (extra === 1) return this.#keep(this.#stack[count] as OpenDraft, this.#pop());
    for (const open of this.#stack.slice(count)) this.#keep(open, current(open.draft));
    while (this.#stack.length > count) this.#pop();
  }

  /** Drops the drafts opened since `mark`, and undoes what has been done to the older ones. */
  rollBack(mark: DraftsMark): void {
    while (this.#stack.length > mark.length) this.#pop();
    this.#stack.forEach((open, at) => {
      open.written = mark[at] as JsonObject;
      restore(open.draft, open.written);
    });
  }

  /** Revokes the newest draft, so that one kept for later throws, and gives what it held. */
  #pop(): Draft {
    const { id, draft, sibling } = this.#stack.pop() as OpenDraft;
    if (sibling && sibling !== this.#stack[0]) this.#byEntity.set(id, sibling);
    else if (this.#stack.length > 0) this.#byEntity.delete(id);
    return this.#immer.finishDraft(draft, undefined);
  }

  /** The first draft is not in the map, so that a tick, which opens one at a time, never uses it. */
  #latestOf(id: EntityId): OpenDraft | undefined {
    const count = this.#stack.length;
    if (count === 0) return undefined;
    const first = this.#stack[0] as OpenDraft;
    return (count > 1 && this.#byEntity.get(id)) || (first.id === id ? first : undefined);
  }

  #find(id: EntityId, definition: Definition, data: JsonObject): OpenDraft | undefined {
    let open = this.#latestOf(id);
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

  /** Says whether the draft still stands for a component in the world. */
  #write(open: OpenDraft, data: Draft): boolean {
    const { id, definition, written } = open;
    const record = this.#ledger.read(id);
    if (!record || record.components[definition.name] !== written) return false;
    open.written = orThrow(checkJson(data as JsonObject, definition.name, written), ADVICE);
    if (open.written !== written) this.#ledger.writeData(record, definition, open.written);
    return true;
  }

  #keep(open: OpenDraft, last: Draft): void {
    if (!this.#write(open, last) || open.written === open.base) return;
    const { id, definition, written } = open;
    const data = this.#approve(definition, open.base, written);
    if (data !== written)
      this.#ledger.writeData(this.#require(id, definition.name), definition, data);
  }

  /** Bad data is stopped where it is made, and not weeks later when its save will not load. */
  #approve(definition: Definition, base: JsonObject, written: JsonObject): JsonObject {
    const { name, referenceFields } = definition;
    const data = definition.checkFields?.(base, written)
      ? written
      : orThrow(settleData(definition, written), ADVICE);
    if (referenceFields.length === 0) return data;
    const dangling = findDangling(data, referenceFields, (id) => !!this.#ledger.read(id));
    if (dangling) throw new TypeError(`${name}.${dangling}. ${ADVICE}`);
    return data;
  }
}
