import type { Control } from "../../input/control.js";
import type { EditRules } from "../../text/editing/apply-edit.js";
import type { FieldProps } from "../field/props.js";

/** A text that keys can edit. */
export interface TypedField {
  readonly element: HTMLElement;
  readonly text: string;
  readonly rules: EditRules;
  readonly insert: (text: string, inputType: "insertText") => void;
  readonly erase: () => void;
  readonly stepCaret: (side: "left" | "right") => void;
}

/** What a keyboard types into: a `TextEdit`, or a native field of the game's own. */
export interface KeyboardTarget {
  readonly field: TypedField;
  readonly props: FieldProps;
  readonly submit: () => void;
  /** Takes the whole text from a platform's keyboard, or `null` if the player backed out. */
  readonly answer: (text: string | null) => void;
  /** Passes a control to the field's completer or history. */
  readonly ask?: (control: Control) => void;
  /** Fills in the suggestion at `index`. Absent if the field has no suggestions. */
  readonly pick?: ((index: number) => void) | undefined;
}
