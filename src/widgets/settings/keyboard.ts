// The options for typing without a physical keyboard.

/** An on-screen keyboard's characters. Each string is a row, and each grapheme in it a key. */
export interface KeyboardLayout {
  /** Shown on the key that switches to it. */
  readonly name: string;
  /** The rows of the first page, in lower case. */
  readonly letters: readonly string[];
  /** The rows of the page of digits and symbols. */
  readonly symbols?: readonly string[];
  /** The rows of the page of accented letters. */
  readonly accents?: readonly string[];
}

/** What a platform's keyboard is asked for. */
export interface KeyboardRequest {
  /** The field's current text. */
  readonly text: string;
  /** The field's accessible name. */
  readonly label: string | undefined;
  /** In code points. The field applies all of its rules to the answer anyway. */
  readonly limit: number | undefined;
  /** Whether the text must be masked. */
  readonly password: boolean;
  /** Whether the text may have several lines. */
  readonly allowNewline: boolean;
  /** The native field, for a keyboard that must keep clear of it. */
  readonly element: HTMLElement;
  /** Aborted when the editing ends or the field unmounts. The keyboard should then close. */
  readonly signal: AbortSignal;
}

/** A platform's own keyboard, such as Steam's. */
export interface PlatformKeyboard {
  /**
   * Opens the keyboard. Resolve with the text, which passes through the field's rules and is
   * submitted, or with `null` if the player cancelled. If the promise rejects, the built-in
   * keyboard opens instead.
   */
  open: (request: KeyboardRequest) => Promise<string | null>;
}

/**
 * When the on-screen keyboard opens. It works by touch too, and leaves the focus in the field.
 *
 * - `"gamepad"`: when a gamepad starts editing. If a click started the editing, the gamepad's up or
 *   down opens it, and so does accept if nothing has been typed yet.
 * - `"always"`: whenever a `TextEdit` is being edited.
 * - `"never"`: not at all.
 * - A {@link PlatformKeyboard}: that keyboard opens instead, when a gamepad starts editing.
 */
export type KeyboardChoice = "gamepad" | "always" | "never" | PlatformKeyboard;
