import type { CSSProperties, Ref } from "react";
import type { Refusal, WorldReader } from "../../store/index.js";
import type { Dictionary, DictionaryInput } from "../../text/predictor/dictionary.js";
import type { EditResult } from "../../text/editing/apply-edit.js";
import type { WordPredictor } from "../../text/predictor/word-predictor.js";
import { withoutNulls, type OrNull } from "../../text/without-nulls.js";
import type { TextBinding } from "../binding/use-binding.js";
import type { FieldProps, NativeProps } from "../field/props.js";
import type { KeyboardChoice } from "../settings/keyboard.js";
import type { FrameImages } from "../skin/skin.js";

/** A dictionary whose words follow the store, such as the names of the players present. */
export interface BoundDictionary extends OrNull<Omit<Dictionary, "words">> {
  /** Runs while the field is being edited, and again when what it read changes. */
  readonly words: (world: WorldReader) => readonly string[];
}

/** What a field shows in its `data-state`. */
export type TextEditState = "idle" | "hover" | "editing";

/** The imperative handle of a {@link TextEdit}. */
export interface TextEditHandle {
  /** The text, unmasked. */
  getText: () => string;
  /** Replaces the text without calling `onChange`. For a field that has no `value`. */
  setText: (text: string | null | undefined) => void;
  /** Types `text` at the caret, under the field's rules. */
  insert: (text: string | null | undefined) => EditResult;
  /** Whether the field is being edited. */
  isEditing: () => boolean;
  /** Starts editing, taking the focus, or stops. */
  setEditing: (editing: boolean | null | undefined) => void;
  /** Submits, as Enter does. */
  submit: () => void;
  /** Takes the suggestion at `index`, by default the first, and returns whether there was one. */
  applyPrediction: (index?: number | null) => boolean;
  /** The buttons that work now and what they do, as one line. */
  getHelpText: () => string;
}

/** A field's props after `resolveProps` has dropped the nulls. */
export interface ResolvedProps extends FieldProps {
  /**
   * Shows the label above the field.
   * @default false
   */
  showLabel?: boolean;
  /**
   * Shows an entity's text, and dispatches on submit. See `bindName` and `bindText`. A throw is
   * logged, and counts as the refusal `HOST_ERROR`.
   */
  bind?: TextBinding;
  /** The placeholder of an empty field that is not being edited. */
  prompt?: string;

  /**
   * Shows the length, and the limit if there is one.
   * @default false
   */
  counter?: boolean;
  /**
   * The height of a field with `allowNewline`, in lines.
   * @default 3
   */
  rows?: number;

  /** Words to predict: dictionaries, or plain lists for the word being typed. */
  dictionaries?: readonly (DictionaryInput | BoundDictionary)[];
  /** The game's own predictor, in place of one made for this field. */
  predictor?: WordPredictor;
  /**
   * The keys that take the highlighted prediction. A pointer always can.
   * @default "both"
   */
  acceptWith?: "enter" | "tab" | "both" | "pointer";

  /**
   * When the on-screen keyboard opens, or a platform's keyboard to open in its place.
   * @default the `WidgetProvider`'s, or else "gamepad"
   */
  keyboard?: KeyboardChoice;
  /**
   * Shows which buttons work, while the field has the focus. An object replaces the words.
   * @default false
   */
  help?: boolean | { edit?: string | null; apply?: string | null; cancel?: string | null };
  /**
   * This field's own frames by state, in place of the skin's. A missing state uses the idle frame.
   */
  frames?: Partial<Record<TextEditState, FrameImages | null>>;

  /** Called when the action of a bound field is refused. The field shows why and keeps the text. */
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

/**
 * The props of {@link TextEdit}. Those of a native field, such as `name`, pass through to it.
 * Any of them may be `null`, which is like leaving it out.
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- a game may augment an interface
export interface TextEditProps extends OrNull<ResolvedProps> {}

/** Drops each `null` prop except `value`, where `null` empties the field. */
export function resolveProps(props: TextEditProps): ResolvedProps {
  return { ...withoutNulls(props), value: props.value };
}

/** The props that do not pass through to the native element. */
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
  "history",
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

export function nativePropsOf(props: ResolvedProps): NativeProps {
  const native = { ...props };
  for (const name of OWN_PROPS) delete native[name];
  return native;
}
