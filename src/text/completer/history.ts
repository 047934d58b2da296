import type { TextAndCaret } from "../characters.js";

/** What a field shows, and which line of history that is: `null` for the draft. */
export interface HistoryPosition extends TextAndCaret {
  readonly historyIndex: number | null;
}

export type HistoryStep = (from: HistoryPosition, way: "older" | "newer") => HistoryPosition | null;

/**
 * Makes a function that steps through the sent lines, which are listed oldest first. It keeps the
 * unsent draft, which comes after the newest line.
 */
export function createHistoryStep(getLines: () => readonly string[]): HistoryStep {
  let draft: TextAndCaret = { text: "", caret: 0 };
  return ({ text, caret, historyIndex }, way) => {
    const lines = getLines();
    if (historyIndex === null) draft = { text, caret };
    const index = Math.min(historyIndex ?? lines.length, lines.length) + (way === "older" ? -1 : 1);
    if (index < 0 || (historyIndex === null && index > lines.length)) return null;
    const line = lines[index];
    return line === undefined
      ? { ...draft, historyIndex: null }
      : { text: line, caret: line.length, historyIndex: index };
  };
}
