import { refuse, type Refusal } from "../../store/index.js";
import { countCodePoints, isPrintable } from "../../text/length.js";

export { isBlank } from "../../text/length.js";

interface TextLimits {
  readonly limit: number;
  readonly allowNewline?: boolean;
}

/** Why `text` may not be kept, if it may not. The message never quotes the text. */
export function checkText(text: string, { limit, allowNewline }: TextLimits): Refusal | undefined {
  // A code point is at most two UTF-16 units, so a huge text is refused without being counted.
  if (text.length > limit * 2 || countCodePoints(text) > limit) {
    return refuse("TOO_LONG", `The text is longer than ${limit} characters.`, { limit });
  }
  if (!isPrintable(text, allowNewline)) {
    return refuse("BAD_TEXT", "The text holds a control character or half of a surrogate pair.", {
      kind: "unprintable",
    });
  }
  return undefined;
}
