import type { TextSelection } from "./apply-edit.js";

const MAX_STEPS = 200;

/** A field's undo and redo. The browser's own is lost whenever a script sets the text. */
export class UndoHistory {
  #past: TextSelection[] = [];
  #future: TextSelection[] = [];
  #group: { kind: string; caret: number } | undefined;

  /**
   * Records an edit. Consecutive edits of one `kind` at the caret are coalesced into one undo step.
   */
  record(before: TextSelection, caret: number, kind?: string): void {
    const group = this.#group;
    const continuesGroup =
      kind && group?.kind === kind && group.caret === before.start && group.caret === before.end;
    if (!continuesGroup && this.#past.push(before) > MAX_STEPS) this.#past.shift();
    this.#group = kind ? { kind, caret } : undefined;
    this.#future = [];
  }

  /** What the field should hold after one step, if there is one to take. */
  step(direction: "undo" | "redo", current: TextSelection): TextSelection | undefined {
    const [from, to] =
      direction === "undo" ? [this.#past, this.#future] : [this.#future, this.#past];
    const target = from.pop();
    if (target) to.push(current);
    this.#group = undefined;
    return target;
  }

  clear(): void {
    this.#past = [];
    this.#future = [];
    this.#group = undefined;
  }
}
