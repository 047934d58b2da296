import type { TextSelection } from "./apply-edit.js";

const MAX_STEPS = 200;

/** A field's undo and redo. The browser's own is lost whenever a script sets the text. */
export class UndoHistory {
  #past: TextSelection[] = [];
  #future: TextSelection[] = [];
  #run: { kind: string; caret: number } | undefined;

  /** Notes an edit. Edits of one `kind` that follow on from each other are undone together. */
  record(before: TextSelection, caret: number, kind?: string): void {
    const run = this.#run;
    const goesOn =
      kind && run?.kind === kind && run.caret === before.start && run.caret === before.end;
    if (!goesOn && this.#past.push(before) > MAX_STEPS) this.#past.shift();
    this.#run = kind ? { kind, caret } : undefined;
    this.#future = [];
  }

  /** What the field should hold after one step, if there is one to take. */
  step(way: "undo" | "redo", current: TextSelection): TextSelection | undefined {
    const [from, to] = way === "undo" ? [this.#past, this.#future] : [this.#future, this.#past];
    const target = from.pop();
    if (target) to.push(current);
    this.#run = undefined;
    return target;
  }

  clear(): void {
    this.#past = [];
    this.#future = [];
    this.#run = undefined;
  }
}
