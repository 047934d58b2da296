import type { TextAndCaret } from "../../text/characters.js";

/** How long a parent may take to echo a change before the field treats the change as rejected. */
const ECHO_GRACE_MS = 250;
const MAX_PENDING_EDITS = 64;

interface ControlledField {
  readonly text: string;
  readonly isComposing: boolean;
  setText: (text: string, caret?: number) => void;
  replaceText: (text: string) => void;
}

/**
 * Keeps a controlled field at its `value`. React resets a controlled input right after each edit. If
 * the parent's state updates asynchronously, that breaks an IME and moves the caret. So this class
 * waits for the parent to echo an edit back, unless the parent is known to update synchronously.
 */
export class ValueSync {
  #value: string | undefined;
  /** The edits that the parent has not yet echoed back as `value`, oldest first. */
  #pendingEdits: TextAndCaret[] = [];
  #parentTiming: "sync" | "async" | undefined;
  /** Whether the last edit has yet to be rendered. A synchronous parent answers in that same render. */
  #isEditUnrendered = false;
  #timer: ReturnType<typeof setTimeout> | undefined;
  readonly #field: ControlledField;

  constructor(field: ControlledField) {
    this.#field = field;
  }

  /** The player's edit has led to `state`, which goes to the parent's `onChange`. */
  onEdit(state: TextAndCaret): void {
    if (this.#value === undefined) return;
    if (this.#pendingEdits.push(state) > MAX_PENDING_EDITS) this.#pendingEdits.shift();
    this.#isEditUnrendered = true;
    this.#applyValueLater();
  }

  /** The field's text has been rendered, together with any new `value`. */
  onRender(): void {
    if (!this.#isEditUnrendered) return;
    this.#isEditUnrendered = false;
    if (this.#pendingEdits.length === 0) this.#parentTiming ??= "sync";
    else if (this.#parentTiming === "sync") this.applyValue();
  }

  /** The parent's `value` has changed. `undefined` makes the field uncontrolled. So does `null`, which also empties it. */
  onValueProp(value: string | null | undefined): void {
    if (value === null && this.#value) this.#field.setText("");
    this.#value = value ?? undefined;
    const at = this.#pendingEdits.findIndex(({ text }) => text === value);
    const isEcho = at >= 0;
    if (isEcho && !this.#isEditUnrendered) this.#parentTiming = "async";
    const echoed = this.#pendingEdits.splice(0, isEcho ? at + 1 : Infinity).at(-1);
    const isAhead = this.#pendingEdits.some(({ text }) => text === this.#field.text);
    if (isAhead) this.#applyValueLater();
    else this.applyValue(isEcho ? echoed?.caret : undefined);
  }

  /** Shows the parent's value, unless that would break a composition. */
  applyValue(caret?: number): void {
    this.stop();
    const field = this.#field;
    const value = this.#value;
    if (value === undefined || value === field.text) return;
    if (field.isComposing && value !== "") return this.#applyValueLater();
    if (caret === undefined) field.replaceText(value);
    else field.setText(value, caret);
  }

  stop(): void {
    clearTimeout(this.#timer);
  }

  #applyValueLater(): void {
    this.stop();
    this.#timer = setTimeout(() => this.applyValue(), ECHO_GRACE_MS);
  }
}
