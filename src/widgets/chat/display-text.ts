// Bidi embeddings, overrides and isolates: an unpaired one can escape its isolation. LRM and RLM
// are harmless.
const EMBEDDINGS = /[\u202a-\u202e\u2066-\u2069]/g;
const STACKED_MARKS = /(\p{M}{5})\p{M}+/gu;
const GAPS = /[\s\p{Cc}\u2800\u3164\uffa0]+/gu;

/** What draws nothing and is no space: direction marks, joiners, fillers and the like. */
const INVISIBLE = /[\p{Default_Ignorable_Code_Point}\ufff9-\ufffc]/gu;

export const withoutInvisibles = (text: string): string => text.replace(INVISIBLE, "");

/**
 * Makes a player's text safe to show: drops bidi controls, limits stacked combining marks and
 * collapses blank runs.
 */
export function sanitizeForDisplay(text: string): string {
  return text.replace(EMBEDDINGS, "").replace(STACKED_MARKS, "$1").replace(GAPS, " ").trim();
}

/** What `<bdi>` does, for a text inside a string. */
export const bidiIsolate = (text: string): string => `\u2068${sanitizeForDisplay(text)}\u2069`;
