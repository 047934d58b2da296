import { createHistoryStep, type HistoryPosition } from "../../text/completer/history.js";
import type { Suggester } from "./suggester.js";

/** Makes up and down recall sent lines, whenever `suggester` does not handle those controls. */
export function withHistory(suggester: Suggester, getLines: () => readonly string[]): Suggester {
  const step = createHistoryStep(getLines);
  let recalled: HistoryPosition | null = null;
  return {
    ...suggester,
    reset() {
      recalled = null;
      suggester.reset();
    },
    handle(control, shown) {
      const answer = suggester.handle(control, shown);
      if (answer || (control !== "up" && control !== "down")) return answer;
      // A recalled line that is edited becomes the draft.
      const historyIndex = recalled?.text === shown.text ? recalled.historyIndex : null;
      const next = step({ ...shown, historyIndex }, control === "up" ? "older" : "newer");
      recalled = next ?? recalled;
      return next ?? false;
    },
  };
}
