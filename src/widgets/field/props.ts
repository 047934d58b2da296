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
  /** Allows newlines. Otherwise a pasted newline becomes a space, as a tab always does. */
  allowNewline?: boolean;
  /** The field's accessible name. */
  label?: string;
  /** The text of a controlled field. The parent may take a moment to echo a change. `null` empties it. */
  value?: string | null | undefined;
  /** The first text of an uncontrolled field, and the one that a form's reset restores. */
  defaultValue?: string;

  /** The longest text, in code points. */
  limit?: number;
  /** Cuts input that would overflow the box. */
  regionLimit?: boolean;
  /** An input mask such as `***-***`, where `*` is a slot for one character. */
  format?: string;
  /** Masks the text and turns suggestions off. */
  password?: boolean;
  /** Gives the field a completer's suggestions, Tab completion and history, in place of prediction. */
  completer?: TextCompleter;
  /** The lines that Up and Down recall, oldest first. A `completer` has its own. */
  history?: readonly string[];

  /** Keeps the field editing: it takes the focus, and takes it back when the player types. */
  forceEdit?: boolean;
  /** Where Tab goes: a field's ref, or a function that returns the element. */
  nextField?: { readonly current: HTMLElement | null } | (() => HTMLElement | null | undefined);
  /**
   * Whether accept submits. If not, Enter is a newline where allowed and menu (Ctrl+Enter) submits.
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
  /** Gets the text when the player submits it. */
  onSubmit?: (text: string) => void;
  /** The player has backed out of editing. */
  onCancel?: () => void;
  /** Editing has started or stopped. */
  onEditingChange?: (editing: boolean) => void;
  /** Input was cut for lack of room. */
  onOverflow?: () => void;
}
