import * as v from "valibot";
import { wholeNumber } from "../schemas.js";

/** How the writing screen looks for an entity, and what may be written on it. */
export interface WriteableLayout {
  /** The screen's heading. */
  readonly prompt?: string;
  /**
   * The longest text, in code points.
   * @default 200
   */
  readonly limit?: number;
  /**
   * Lets the text have several lines.
   * @default false
   */
  readonly allowNewline?: boolean;
  /** The label of the button that writes the text. */
  readonly acceptLabel?: string;
  /** The label of the button that cancels. */
  readonly cancelLabel?: string;
  /** The label of the button that fills in one of `randomTexts`. */
  readonly randomLabel?: string;
  /** What the random button draws from. Without any there is no such button. */
  readonly randomTexts?: readonly string[];
}

const label = v.optional(v.string());

export const layoutSchema: v.GenericSchema<WriteableLayout> = v.strictObject({
  prompt: label,
  limit: v.optional(wholeNumber),
  allowNewline: v.optional(v.boolean()),
  acceptLabel: label,
  cancelLabel: label,
  randomLabel: label,
  randomTexts: v.optional(v.array(v.string())),
});

export function limitsOf(layout: WriteableLayout): { limit: number; allowNewline: boolean } {
  return { limit: layout.limit ?? 200, allowNewline: layout.allowNewline ?? false };
}
