import type { KeyboardEvent } from "react";

/** Keeps out of a field the keys that went down while the game still had the keyboard. */
export class StrayKeys {
  /** The code of the last key that went down in the field; `null` when it has just focused itself. */
  #pressed: string | null = "";

  /** Whether to keep out the next character if its key went down elsewhere. */
  skipOpeningKey(skips: boolean): void {
    this.#pressed = skips ? null : "";
  }

  /** A walking key that is still held from the game would fill the field with its repeats. */
  onKeyDown(event: KeyboardEvent, allowNewline?: boolean): void {
    const { key, code, repeat } = event;
    const isTyped = key.length === 1 || (key === "Enter" && allowNewline);
    if (!repeat) this.#pressed = code;
    else if (code !== this.#pressed && isTyped) event.preventDefault();
  }

  /** The key that made the game open this field went down elsewhere, but would be typed here. */
  onKeyPress(event: Event): void {
    if (this.#pressed !== null) return;
    this.#pressed = "";
    event.preventDefault();
  }

  onBlur(): void {
    this.#pressed ??= "";
  }
}
