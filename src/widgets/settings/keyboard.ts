// The options for typing without a physical keyboard.

/** An on-screen keyboard's characters. Each string is a row, and each grapheme in it a key. */
export interface KeyboardLayout {
  /** Shown on the key that switches to it. */
  readonly name: string;
  readonly letters: readonly string[];
  readonly symbols?: readonly string[];
  readonly accents?: readonly string[];
}

/** What a platform's keyboard is asked for. */
export interface KeyboardRequest {
  readonly text: string;
  readonly label: string | undefined;
  /** In code points. The field applies all of its rules to the answer anyway. */
  readonly limit: number | undefined;
  readonly password: boolean;
  readonly allowNewline: boolean;
  /** The native field, for a keyboard that must keep clear of it. */
  readonly element: HTMLElement;
  /** Aborted when the editing ends or the field unmounts. The keyboard should then close. */
  readonly signal: AbortSignal;
}

/** A platform's own keyboard, such as Steam's. */
export interface PlatformKeyboard {
  /** Gives the text to submit, or `null` if the player backed out. If it fails, the built-in one opens. */
  open: (request: KeyboardRequest) => Promise<string | null>;
}

/** When the built-in keyboard opens, or the keyboard to open in its place when a pad starts editing. */
export type KeyboardChoice = "gamepad" | "always" | "never" | PlatformKeyboard;
