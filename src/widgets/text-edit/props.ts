import type { CSSProperties, InputHTMLAttributes, Ref } from "react";
import type { Control } from "../../input/control.js";
import type { Refusal, WorldReader } from "../../store/index.js";
import type { TextCompleter } from "../../text/completer/text-completer.js";
import type { Dictionary } from "../../text/dictionary.js";
import type { EditResult } from "../../text/editing/apply-edit.js";
import type { CharacterRules } from "../../text/editing/sanitize.js";
import type { WordPredictor } from "../../text/word-predictor.js";
import type { KeyboardChoice } from "../on-screen-keyboard/use-keyboard.js";
import type { TextBinding } from "../binding/use-binding.js";
import type { SliceImages } from "../slices/three-slice/slice-images.js";

/** A dictionary whose words follow the store, such as the names of the players present. */
export interface BoundDictionary extends Omit<Dictionary, "words"> {
  /** Runs after every commit while the field is being edited. */
  readonly words: (world: WorldReader) => readonly string[];
}

/** What a field shows in its `data-state`. */
export type TextEditState = "idle" | "hover" | "editing";

/** What can be done to a field from code. */
export interface TextEditHandle {
  /** The text, unmasked. */
  getText: () => string;
  /** Replaces the text without calling `onChange`. For a field that has no `value`. */
  setText: (text: string) => void;
  /** Types `text` at the caret, under the field's rules. */
  insert: (text: string) => EditResult;
  isEditing: () => boolean;
  /** Starts editing, taking the focus, or stops. */
  setEditing: (editing: boolean) => void;
  /** Submits, as Enter does. */
  submit: () => void;
  /** Takes the suggestion at `index`, and says whether there was one. */
  applyPrediction: (index?: number) => boolean;
  /** The buttons that work now and what they do, as one line. */
  getHelpText: () => string;
}

type NativeProps = Omit<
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

/** The props of {@link TextEdit}. Those of a native field, such as `name`, pass through to it. */
export interface TextEditProps extends NativeProps, CharacterRules {
  /** The field's accessible name. */
  label?: string;
  /** Shows the label above the field. */
  showLabel?: boolean;
  /** The text of a controlled field. The parent may take a moment to echo a change. */
  value?: string | undefined;
  /** The first text of an uncontrolled field, and the one that a form's reset restores. */
  defaultValue?: string;
  /** Shows an entity's text, and dispatches on submit. See `bindName` and `bindText`. */
  bind?: TextBinding;
  /** Ghost text for an empty field that is not being edited. */
  prompt?: string;

  /** The longest text, in code points. */
  limit?: number;
  /** Shows the length, and the limit if there is one. */
  counter?: boolean;
  /** Cuts input that would overflow the box. */
  regionLimit?: boolean;
  /** A template such as `***-***`, where `*` is a slot for one character. */
  format?: string;
  /** Masks the text and turns suggestions off. */
  password?: boolean;
  /**
   * The height of a field with `allowNewline`, in lines.
   * @default 3
   */
  rows?: number;

  /** Words to predict: dictionaries, or plain lists for the word being typed. */
  dictionaries?: readonly (Dictionary | BoundDictionary | readonly string[])[];
  /** The game's own predictor, in place of one made for this field. */
  predictor?: WordPredictor;
  /** Gives the field a completer's suggestions, Tab completion and history, in place of prediction. */
  completer?: TextCompleter;
  /**
   * The keys that take the highlighted prediction. A pointer always can.
   * @default "both"
   */
  acceptWith?: "enter" | "tab" | "both" | "pointer";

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
  /** Controls that the field leaves to the screen around it, and to the game. */
  passControls?: readonly Control[];
  /** Keys, by `key` or `code`, that type nothing and reach the game, such as a console's toggle. */
  passKeys?: readonly string[];
  /**
   * When the on-screen keyboard opens, or a platform's keyboard to open in its place.
   * @default "gamepad"
   */
  keyboard?: KeyboardChoice;
  /** Shows which buttons work, while it has the focus. An object replaces the words for this field. */
  help?: boolean | { edit?: string; apply?: string; cancel?: string };
  /** Its own frames by state, in place of the skin's. A missing state has the idle one. */
  frames?: Partial<Record<TextEditState, SliceImages>>;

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
  /** The action of a bound field was refused. The field shows why and keeps the text. */
  onRefusal?: (refusal: Refusal) => void;

  /** Gets the native field. */
  ref?: Ref<HTMLInputElement> | Ref<HTMLTextAreaElement> | Ref<HTMLElement>;
  /** Gets the {@link TextEditHandle}. */
  handle?: Ref<TextEditHandle>;
  /** Goes on the outermost element. */
  className?: string;
  /** Goes on the outermost element. */
  style?: CSSProperties;
}

const OWN_PROPS = [
  "label",
  "showLabel",
  "value",
  "defaultValue",
  "bind",
  "prompt",
  "limit",
  "counter",
  "regionLimit",
  "format",
  "password",
  "rows",
  "conversions",
  "upperCase",
  "validChars",
  "invalidChars",
  "allowNewline",
  "dictionaries",
  "predictor",
  "completer",
  "acceptWith",
  "forceEdit",
  "nextField",
  "acceptSubmits",
  "ignoreControls",
  "passControls",
  "passKeys",
  "keyboard",
  "help",
  "frames",
  "onChange",
  "onSubmit",
  "onCancel",
  "onEditingChange",
  "onOverflow",
  "onRefusal",
  "ref",
  "handle",
  "className",
  "style",
  "autoFocus",
] satisfies (keyof TextEditProps)[];

export function nativePropsOf(props: TextEditProps): NativeProps {
  const native = { ...props };
  for (const name of OWN_PROPS) delete native[name];
  return native;
}
