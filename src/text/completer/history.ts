import type { TextAndCaret } from "../characters.js";

/** What a field shows, and which line of history that is: `null` for the draft. */
export interface HistoryPlace extends TextAndCaret {
  readonly historyIndex: number | null;
}

export type HistoryStep = (from: HistoryPlace, way: "older" | "newer") => HistoryPlace | null;

/** Steps through sent lines, oldest first, and keeps the draft that comes after the newest. */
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
