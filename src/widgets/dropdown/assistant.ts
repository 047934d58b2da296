import type { Control } from "../../input/control.js";
import type { TextAndCaret } from "../../text/characters.js";
import type { WordPredictor } from "../../text/predictor/word-predictor.js";

/** What a dropdown shows. */
export interface Offer {
  readonly options: readonly { readonly word: string; readonly label: string }[];
  readonly query: string;
  readonly highlight: number;
  readonly hasMore: boolean;
}

/** A predictor or a completer, as a field and its dropdown see it. */
export interface Assistant {
  /** The predictor that takes the field's dictionaries. */
  readonly predictor?: WordPredictor;
  readonly subscribe: (listener: () => void) => () => void;
  /** Changes whenever the offer may have. */
  readonly getVersion: () => unknown;
  readonly getOffer: () => Offer | null;
  readonly refresh: (shown: TextAndCaret) => void;
  readonly dismiss: () => void;
  /** The line has been sent. */
  readonly reset: () => void;
  readonly showMore?: () => void;
  /** The text with that option written in. */
  readonly pick: (index: number) => TextAndCaret | null;
  /** Takes a control or leaves it. Taking it may call for a new text. */
  readonly handle: (control: Control, shown: TextAndCaret) => TextAndCaret | boolean;
}
