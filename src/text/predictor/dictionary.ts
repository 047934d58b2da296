import { withoutNulls, type OrNull } from "../without-nulls.js";
import type { WordOrder } from "../matcher/order.js";

/** Words to predict, and what triggers the prediction. */
export interface Dictionary {
  /** The words, without delimiter or postfix. To change them, pass a new array. */
  readonly words?: readonly string[];
  /** What starts a query, as `:` does in `:smi`. Without one, the word being typed is the query. */
  readonly delimiter?: string;
  /** What is written after the word. */
  readonly postfix?: string;
  /**
   * How many characters the query needs.
   * @default 2
   */
  readonly minChars?: number;
  /** Lets the delimiter count right after a letter or digit. */
  readonly midWord?: boolean;
  /**
   * How words that match at the same position are ranked.
   * @default "shortest"
   */
  readonly order?: WordOrder;
  /**
   * Whether the delimiter stays in front of the applied word.
   * @default true
   */
  readonly keepDelimiter?: boolean;
  /** How a word shows in the list. By default it has its delimiter and postfix around it. */
  readonly display?: (word: string) => string;
  /** The text that takes the place of delimiter, word and postfix, such as the emoji itself. */
  readonly insert?: (word: string) => string;
}

/** A dictionary, or a plain list that predicts the word being typed. An option may be `null`. */
export type DictionaryInput = OrNull<Dictionary> | readonly string[];

export function toDictionary(input: DictionaryInput): Dictionary {
  return Array.isArray(input)
    ? { words: input as readonly string[] }
    : withoutNulls(input as OrNull<Dictionary>);
}
