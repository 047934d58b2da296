// An unpaired one of these ends the isolation around it. Plain marks of direction are harmless.
const EMBEDDINGS = /[\u202a-\u202e\u2066-\u2069]/g;
const STACKED_MARKS = /(\p{M}{5})\p{M}+/gu;
const GAPS = /[\s\p{Cc}\u2800\u3164\uffa0]+/gu;

/** A player's text as it is shown: it cannot turn its neighbours around, tower over them or pad itself. */
export function contain(text: string): string {
  return text.replace(EMBEDDINGS, "").replace(STACKED_MARKS, "$1").replace(GAPS, " ").trim();
}

/** What `<bdi>` does, for a text inside a string. */
export const isolate = (text: string): string => `\u2068${contain(text)}\u2069`;
