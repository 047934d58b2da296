import type { KeyboardEvent } from "react";

/** Stops a key from typing in a field if it was pressed before the field had the focus. */
export class StrayKeys {
  /** The `code` of the last key pressed in the field, or `null` if the field has just focused itself. */
  #lastCode: string | null = "";

  /** Sets whether to drop the next character if its key was pressed outside the field. */
  skipOpeningKey(skips: boolean): void {
    this.#lastCode = skips ? null : "";
  }

  /** Drops the repeats of a key that is still held from the game, such as W for walking. */
  onKeyDown(event: KeyboardEvent, allowNewline?: boolean): void {
    const { key, code, repeat } = event;
    const isTyped = key.length === 1 || (key === "Enter" && allowNewline);
    if (!repeat) this.#lastCode = code;
    else if (code !== this.#lastCode && isTyped) event.preventDefault();
  }

  /** Drops the key that made the game open this field, which the browser would type here. */
  onKeyPress(event: Event): void {
    if (this.#lastCode !== null) return;
    this.#lastCode = "";
    event.preventDefault();
  }

  onBlur(): void {
    this.#lastCode ??= "";
  }
}
