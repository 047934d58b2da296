import { Immer, current } from "immer";
import { settleData } from "../declaring/component-data.js";
import type { Definition } from "../declaring/component.js";
import type { EntityId, EntityRecord } from "../state/entity.js";
import { isObject, jsonEqual, type JsonObject } from "../values/json.js";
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
  readonly #byEntity = new Map<EntityId, OpenDraft[]>();
  readonly #ledger: Ledger;
  constructor(ledger: Ledger) {
    this.#ledger = ledger;
  }

  edit(id: EntityId, definition: Definition): Draft {
    const base = this.#require(id, definition).components[definition.name] as JsonObject;
    const found = this.#find(id, definition, base);
    if (found) return found.draft;
    const draft = this.#immer.createDraft<Draft>(base);
    const open: OpenDraft = { id, definition, draft, base, written: base };
    this.#stack.push(open);
    this.#byEntity.set(id, [...(this.#byEntity.get(id) ?? []), open]);
    return draft;
  }

  set(id: EntityId, definition: Definition, fields: Draft): void {
    const record = this.#require(id, definition);
    const base = record.components[definition.name] as JsonObject;
    const open = this.#find(id, definition, base);
    if (open) {
      Object.assign(open.draft, fields);
    } else if (Object.keys(fields).some((key) => fields[key] !== base[key])) {
      const data = orThrow(checkJson({ ...base, ...fields }, definition.name, base), ADVICE);
      this.#ledger.writeData(record, definition, this.#approve(definition, data as JsonObject));
    }
  }

  /** Lets the ledger, and so tags and queries, catch up with one entity's drafts or with all. */
  settle(id?: EntityId): void {
    if (this.#stack.length === 0) return;
    for (const open of id === undefined ? this.#stack : (this.#byEntity.get(id) ?? [])) {
      this.#write(open);
    }
  }

  mark(): DraftsMark {
    this.settle();
    return this.#stack.map((open) => open.written);
  }

  /** Keeps what the drafts opened since `mark` hold. */
  close(mark: DraftsMark): void {
    for (const open of this.#stack.slice(mark.length)) {
      if (!this.#write(open) || open.written === open.base) continue;
      const { id, definition, written } = open;
      const data = this.#approve(definition, written);
      if (data !== written) this.#ledger.writeData(this.#require(id, definition), definition, data);
    }
    this.#release(mark);
  }

  /** Drops the drafts opened since `mark`, and undoes what has been done to the older ones. */
  rollBack(mark: DraftsMark): void {
    this.#release(mark);
    this.#stack.forEach((open, at) => {
      open.written = mark[at] as JsonObject;
      restore(open.draft, open.written);
    });
  }

  #release(mark: DraftsMark): void {
    while (this.#stack.length > mark.length) {
      const { id, draft } = this.#stack.pop() as OpenDraft;
      const siblings = this.#byEntity.get(id);
      siblings?.pop();
      if (siblings?.length === 0) this.#byEntity.delete(id);
      // Revoked, so that a draft kept for later throws where it would silently do nothing.
      this.#immer.finishDraft(draft, undefined);
    }
  }

  #find(id: EntityId, definition: Definition, data: JsonObject): OpenDraft | undefined {
    return this.#byEntity
      .get(id)
      ?.find((open) => open.definition === definition && open.written === data);
  }

  #require(id: EntityId, { name }: Definition): EntityRecord {
    const record = this.#ledger.read(id);
    if (!record?.components[name]) {
      throw new TypeError(`Entity ${id} has no ${name} to change. Check with world.get first.`);
    }
    return record;
  }

  /** Says whether the draft still stands for a component in the world. */
  #write(open: OpenDraft): boolean {
    const { id, definition, written } = open;
    const record = this.#ledger.read(id);
    if (!record || record.components[definition.name] !== written) return false;
    const data = current(open.draft) as JsonObject;
    if (!jsonEqual(data, written)) {
      const frozen = orThrow(checkJson(data, definition.name, written), ADVICE);
      this.#ledger.writeData(record, definition, frozen);
      open.written = frozen;
    }
    return true;
  }

  /** Bad data is stopped where it is made, and not weeks later when its save will not load. */
  #approve(definition: Definition, written: JsonObject): JsonObject {
    const { name, referenceFields } = definition;
    const data = orThrow(settleData(definition, written), ADVICE);
    if (referenceFields.length === 0) return data;
    const dangling = findDangling(data, referenceFields, (id) => !!this.#ledger.read(id));
    if (dangling) throw new TypeError(`${name}.${dangling}. ${ADVICE}`);
    return data;
  }
}
