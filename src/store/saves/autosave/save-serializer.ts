import type { EntityRecord } from "../../state/entity.js";
import type { EntityTable } from "../../state/entity-table.js";
import type { Registry } from "../../declaring/registry.js";
import type { SaveData } from "../format.js";
import { saveEntity } from "../save.js";
import { deferEntities } from "./defer-entities.js";
import { splitIntoChunks, concatChunks, type Chunk, type ChunkedText } from "../storages/chunks.js";

type Page = NonNullable<EntityTable["root"]>;

/** Work that may be paused at each `yield`. */
export type Steps<Value> = Generator<void, Value>;

/** The span of a branch: a page of the entity table whose slots are leaves. It covers 1,024 ids. */
const BRANCH_SPAN = 32;
/** A save with no more changed entities than this never pauses, however slow the machine. */
const ENTITIES_BEFORE_YIELD = 256;

/**
 * Serializes one store's saves incrementally. The pages of the entity table are immutable, so the
 * text of each page is cached, and only changed pages are serialized again.
 */
export class SaveSerializer {
  // In the cached texts, every entity has a comma before it, even the first.
  readonly #leafTexts = new WeakMap<Page, string>();
  readonly #branchChunks = new WeakMap<Page, readonly Chunk[]>();
  #serializedCount = 0;

  /** Gives `JSON.stringify(save())`, for the state as it is at the first step. */
  *serialize(save: () => SaveData): Steps<ChunkedText> {
    const { data, deferred } = deferEntities(save);
    if (!deferred) return { text: JSON.stringify(data) };
    const { registry, table } = deferred;
    const head = JSON.stringify(data).slice(0, -"]}".length);
    this.#serializedCount = 0;
    const body: Chunk[] = [];
    if (table.root) yield* this.#collect(registry, table.root, table.span, body);
    const first = body.splice(0, 1).map(({ text }) => ({ text: text.slice(",".length) }));
    const chunks = [{ text: head }, ...first, ...body, { text: "]}" }];
    return { text: concatChunks(chunks), chunks };
  }

  *#collect(registry: Registry, page: Page, span: number, into: Chunk[]): Steps<void> {
    const children = page.filter(Boolean) as Page[];
    if (span > BRANCH_SPAN) {
      for (const child of children) yield* this.#collect(registry, child, span / page.length, into);
      return;
    }
    const leaves = span === 1 ? [page] : children;
    const chunks = this.#branchChunks.get(page) ?? (yield* this.#serializeLeaves(registry, leaves));
    this.#branchChunks.set(page, chunks);
    into.push(...chunks);
  }

  *#serializeLeaves(registry: Registry, leaves: Page[]): Steps<Chunk[]> {
    const texts: string[] = [];
    for (const leaf of leaves) {
      let text = this.#leafTexts.get(leaf);
      if (text === undefined) {
        const records = leaf.filter(Boolean) as EntityRecord[];
        const saved = records.map((record) => saveEntity(registry, record, false));
        text = `,${JSON.stringify(saved).slice(1, -1)}`;
        if ((this.#serializedCount += records.length) > ENTITIES_BEFORE_YIELD) yield;
      }
      texts.push(text);
    }
    const whole = texts.join("");
    // A substring shares the memory of its source, so the two caches hold the text only once.
    let end = 0;
    leaves.forEach((leaf, n) =>
      this.#leafTexts.set(leaf, whole.slice(end, (end += texts[n]!.length))),
    );
    return splitIntoChunks(whole);
  }
}

/** Runs what is left of `steps` without a pause. */
export function runToEnd<Value>(steps: Steps<Value>): Value {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
