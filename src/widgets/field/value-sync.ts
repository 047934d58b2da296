import type { TextAndCaret } from "../../text/characters.js";

/** How long a parent may take to echo a change before the field takes it as turned down. */
const ECHO_GRACE_MS = 250;
const MAX_UNECHOED = 64;

interface Target {
  readonly text: string;
  readonly isComposing: boolean;
  show: (text: string, caret?: number) => void;
  rewrite: (text: string) => void;
}

/**
 * Keeps a controlled field at its `value`. React would reset it at once after each edit, which
 * breaks an IME and moves the caret whenever the parent's state lives in a slower store. So it does
 * that only for a parent that has shown itself to answer at once.
 */
export class ValueSync {
  #value: string | undefined;
  #unechoed: TextAndCaret[] = [];
  #parentPace: "prompt" | "slow" | undefined;
  /** Whether the last edit has yet to be rendered. A prompt parent answers in that same render. */
  #isEditFresh = false;
  #timer: ReturnType<typeof setTimeout> | undefined;
  readonly #field: Target;

  constructor(field: Target) {
    this.#field = field;
  }

  /** The player has made `state`, and the parent has been told. */
  sent(state: TextAndCaret): void {
    if (this.#value === undefined) return;
    if (this.#unechoed.push(state) > MAX_UNECHOED) this.#unechoed.shift();
    this.#isEditFresh = true;
    this.#wait();
  }

  /** The field's text has been rendered, with whatever `value` came along. */
  rendered(): void {
    if (!this.#isEditFresh) return;
    this.#isEditFresh = false;
    if (this.#unechoed.length === 0) this.#parentPace ??= "prompt";
    else if (this.#parentPace === "prompt") this.enforce();
  }

  /** The parent's `value` has changed. `undefined` leaves the field to itself, and `null` empties it first. */
  received(value: string | null | undefined): void {
    if (value === null && this.#value) this.#field.show("");
    this.#value = value ?? undefined;
    const at = this.#unechoed.findIndex(({ text }) => text === value);
    if (at >= 0 && !this.#isEditFresh) this.#parentPace = "slow";
    const echoed = this.#unechoed.splice(0, at < 0 ? Infinity : at + 1).at(-1);
    const isAhead = this.#unechoed.some(({ text }) => text === this.#field.text);
    if (isAhead) this.#wait();
    else this.enforce(at < 0 ? undefined : echoed?.caret);
  }

  /** Shows the parent's value, unless that would break a composition. */
  enforce(caret?: number): void {
    this.stop();
    const [field, value] = [this.#field, this.#value];
    if (value === undefined || value === field.text) return;
    if (field.isComposing && value !== "") return this.#wait();
    if (caret === undefined) field.rewrite(value);
    else field.show(value, caret);
  }

  stop(): void {
    clearTimeout(this.#timer);
  }

  #wait(): void {
    this.stop();
    this.#timer = setTimeout(() => this.enforce(), ECHO_GRACE_MS);
  }
}
