import type { Control } from "../../input/control.js";
import type { TextAndCaret } from "../../text/characters.js";
import type { CompositionOptions } from "../../text/matcher/half-typed.js";
import type { WordPredictor } from "../../text/predictor/word-predictor.js";

/** What a field shows, which may end in an IME's unfinished text. */
export interface TypedText extends TextAndCaret, CompositionOptions {}

/** The suggestions that a dropdown shows. */
export interface Suggestions {
  readonly options: readonly { readonly word: string; readonly label: string }[];
  readonly query: string;
  readonly highlight: number;
  readonly hasMore: boolean;
}

/** A source of autocomplete suggestions: one interface over a predictor and a completer. */
export interface Suggester {
  /** The predictor that takes the field's dictionaries. */
  readonly predictor?: WordPredictor;
  readonly subscribe: (listener: () => void) => () => void;
  /** Returns a new value whenever the suggestions may have changed. */
  readonly getVersion: () => unknown;
  readonly getSuggestions: () => Suggestions | null;
  readonly refresh: (shown: TypedText) => void;
  readonly dismiss: () => void;
  /** Called when the line has been submitted. */
  readonly reset: () => void;
  readonly showMore?: () => void;
  /** Returns the field's text with the option at `index` filled in. */
  readonly pick: (index: number) => TextAndCaret | null;
  /** Returns whether the control was handled, or the field's new text if handling it changed that. */
  readonly handle: (control: Control, shown: TypedText) => TextAndCaret | boolean;
}
