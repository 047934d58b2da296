import { withoutNulls, type OrNull } from "../without-nulls.js";
import type { WordOrder } from "../matcher/order.js";

/** Words to predict, and what triggers the prediction. */
export interface Dictionary {
  /** The words, without delimiter or postfix. To change them, pass a new array. */
  readonly words?: readonly string[];
  /**
   * What starts a query, as `:` does in `:smi`. Without one, the word being typed is the query. A
   * full-width `＠` counts as `@`.
   */
  readonly delimiter?: string;
  /**
   * What is written after the word. With a postfix, a word that is typed in full is still offered,
   * so Enter first adds the postfix.
   */
  readonly postfix?: string;
  /**
   * How many characters the query needs.
   * @default 2
   */
  readonly minChars?: number;
  /**
   * Lets the delimiter count right after a letter or digit.
   * @default false
   */
  readonly midWord?: boolean;
  /**
   * How words that match at the same position are ranked.
   * @default "shortest"
   */
  readonly order?: WordOrder;
  /**
   * Whether the delimiter stays in front of the applied word. With `false`, `:hel` becomes `help`.
   * @default true
   */
  readonly keepDelimiter?: boolean;
  /**
   * How a word shows in the list.
   * @default the word between its delimiter and postfix
   */
  readonly display?: (word: string) => string;
  /**
   * The text that takes the place of delimiter, word and postfix, such as the emoji itself. It
   * applies only to a suggestion that is taken, so a `:smile:` that is typed in full stays as it
   * is.
   */
  readonly insert?: (word: string) => string;
}

/** A dictionary, or a plain list that predicts the word being typed. An option may be `null`. */
export type DictionaryInput = OrNull<Dictionary> | readonly string[];

export function toDictionary(input: DictionaryInput): Dictionary {
  return Array.isArray(input)
    ? { words: input as readonly string[] }
    : withoutNulls(input as OrNull<Dictionary>);
}
