import { createHistoryStep, type HistoryPlace } from "../../text/completer/history.js";
import type { Assistant } from "./assistant.js";

/** Makes up and down recall sent lines, whenever `assistant` does not handle those controls. */
export function withHistory(assistant: Assistant, getLines: () => readonly string[]): Assistant {
  const step = createHistoryStep(getLines);
  let recalled: HistoryPlace | null = null;
  return {
    ...assistant,
    reset() {
      recalled = null;
      assistant.reset();
    },
    handle(control, shown) {
      const answer = assistant.handle(control, shown);
      if (answer || (control !== "up" && control !== "down")) return answer;
      // A recalled line that is edited becomes the draft.
      const historyIndex = recalled?.text === shown.text ? recalled.historyIndex : null;
      const next = step({ ...shown, historyIndex }, control === "up" ? "older" : "newer");
      recalled = next ?? recalled;
      return next ?? false;
    },
  };
}
