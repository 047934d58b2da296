import type { EntityRecord } from "../../state/entity.js";
import type { EntityTable } from "../../state/entity-table.js";
import type { Registry } from "../../declaring/registry.js";
import type { SaveData } from "../format.js";
import { saveEntity } from "../save.js";
import { deferEntities } from "./defer-entities.js";
import { cut, link, type Piece, type PiecedText } from "../storages/pieces.js";

type Page = NonNullable<EntityTable["root"]>;

/** Work that may be paused at each `yield`. */
export type Steps<Value> = Generator<void, Value>;

/** The span of a page whose slots are leaves, and so covers 1,024 ids. */
const BRANCH_SPAN = 32;
/** A save with no more changed entities than this never pauses, however slow the machine. */
const ENTITIES_AT_ONCE = 256;

/** Makes the texts of one store's saves. It keeps each page's text for as long as the page lives. */
export class SaveTexts {
  // Each text has a comma before every entity.
  readonly #leaves = new WeakMap<Page, string>();
  readonly #branches = new WeakMap<Page, readonly Piece[]>();
  #written = 0;

  /** `JSON.stringify(save())`, of the state at the first step. */
  *make(save: () => SaveData): Steps<PiecedText> {
    const { data, deferred } = deferEntities(save);
    if (!deferred) return { text: JSON.stringify(data) };
    const { registry, table } = deferred;
    const head = JSON.stringify(data).slice(0, -"]}".length);
    this.#written = 0;
    const body: Piece[] = [];
    if (table.root) yield* this.#collect(registry, table.root, table.span, body);
    const first = body.splice(0, 1).map(({ text }) => ({ text: text.slice(",".length) }));
    const pieces = [{ text: head }, ...first, ...body, { text: "]}" }];
    return { text: link(pieces), pieces };
  }

  *#collect(registry: Registry, page: Page, span: number, into: Piece[]): Steps<void> {
    const children = page.filter(Boolean) as Page[];
    if (span > BRANCH_SPAN) {
      for (const child of children) yield* this.#collect(registry, child, span / page.length, into);
      return;
    }
    const leaves = span === 1 ? [page] : children;
    const pieces = this.#branches.get(page) ?? (yield* this.#write(registry, leaves));
    this.#branches.set(page, pieces);
    into.push(...pieces);
  }

  *#write(registry: Registry, leaves: Page[]): Steps<Piece[]> {
    const texts: string[] = [];
    for (const leaf of leaves) {
      let text = this.#leaves.get(leaf);
      if (text === undefined) {
        const records = leaf.filter(Boolean) as EntityRecord[];
        const saved = records.map((record) => saveEntity(registry, record, false));
        text = `,${JSON.stringify(saved).slice(1, -1)}`;
        if ((this.#written += records.length) > ENTITIES_AT_ONCE) yield;
      }
      texts.push(text);
    }
    const whole = texts.join("");
    // A slice shares the memory of the whole, so the text is held once.
    let end = 0;
    leaves.forEach((leaf, n) =>
      this.#leaves.set(leaf, whole.slice(end, (end += texts[n]!.length))),
    );
    return cut(whole);
  }
}

/** Runs what is left of `steps` without a pause. */
export function finish<Value>(steps: Steps<Value>): Value {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
