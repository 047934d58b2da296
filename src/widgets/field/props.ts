import type { InputHTMLAttributes } from "react";
import type { Control } from "../../input/control.js";
import type { TextCompleter } from "../../text/completer/text-completer.js";
import type { CharacterRules } from "../../text/editing/sanitize.js";

export type NativeProps = Omit<
  InputHTMLAttributes<HTMLInputElement & HTMLTextAreaElement>,
  | "value"
  | "defaultValue"
  | "onChange"
  | "onSubmit"
  | "onCancel"
  | "type"
  | "maxLength"
  | "placeholder"
  | "children"
>;

/** The props that decide how a field is edited, whatever it looks like. */
export interface FieldProps extends NativeProps, Omit<CharacterRules, "locale" | "allowNewline"> {
  /**
   * Allows newlines. Otherwise a pasted newline becomes a space, as a tab always does.
   * @default false
   */
  allowNewline?: boolean;
  /** The field's accessible name. It is drawn only with `showLabel`. */
  label?: string;
  /**
   * The text of a controlled field. `null` empties it. When the value changes, the caret and the
   * selection stay beside the same characters.
   *
   * If the parent ignores an edit, the field restores `value` 250 ms after the last key, so that a
   * slow store does not break an IME. It restores `value` at once if the parent has answered an
   * earlier edit in the same render.
   */
  value?: string | null | undefined;
  /** The first text of an uncontrolled field, and the one that a form's reset restores. */
  defaultValue?: string;

  /** The longest text, in code points. The literals of a `format` count once they show. */
  limit?: number;
  /**
   * Cuts input that would overflow the box. The field then has no scrollbar.
   * @default false
   */
  regionLimit?: boolean;
  /**
   * An input mask such as `***-***`, where `*` is a slot for one character. A typed letter or digit
   * always fills a slot, so with `+1 ***` the player types only three digits. A paste may include
   * the literals. A literal after the last slot never shows.
   */
  format?: string;
  /**
   * Masks the text and turns suggestions off. A password field cannot have `bind`.
   * @default false
   */
  password?: boolean;
  /** Gives the field a completer's suggestions, Tab completion and history, in place of prediction. */
  completer?: TextCompleter;
  /**
   * The lines that Up and Down recall, oldest first. The caller adds to the list. A `completer` has
   * its own history.
   */
  history?: readonly string[];

  /**
   * Keeps the field editing: it takes the focus, and takes it back when the player types.
   * @default false
   */
  forceEdit?: boolean;
  /** Where Tab goes: a field's ref, or a function that returns the element. */
  nextField?: { readonly current: HTMLElement | null } | (() => HTMLElement | null | undefined);
  /**
   * Whether accept (Enter) submits; Shift+Enter is then the newline. If not, Enter is a newline
   * where allowed, and menu (Ctrl+Enter) submits.
   * @default !allowNewline
   */
  acceptSubmits?: boolean;
  /** Controls that do nothing in this field. */
  ignoreControls?: readonly Control[];
  /** Controls that the field does not handle, so that they reach the screen around it and the game. */
  passControls?: readonly Control[];
  /** Keys, by `key` or `code`, that type nothing and reach the game, such as a console's toggle. */
  passKeys?: readonly string[];

  /** Gets the text after each of the player's edits. It always obeys the rules. */
  onChange?: (text: string) => void;
  /** Gets the text when the player submits it. After Enter, the field stays in editing. */
  onSubmit?: (text: string) => void;
  /** Called when the player cancels the editing. */
  onCancel?: () => void;
  /** Called when editing starts or stops. */
  onEditingChange?: (editing: boolean) => void;
  /** Called when input is cut for lack of room. */
  onOverflow?: () => void;
}
