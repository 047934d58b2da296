import type { Control } from "../../input/control.js";
import type { TextCompleter } from "../../text/completer/text-completer.js";
import type { Suggester } from "./suggester.js";

export function assistWithCompleter(
  completer: TextCompleter,
  accepts: (control: Control) => boolean,
): Suggester {
  const { getState } = completer;
  const refresh: Suggester["refresh"] = ({ text, caret, composing }) =>
    completer.updateSuggestions(text, caret, { composing });
  return {
    subscribe: completer.subscribe,
    getVersion: getState,
    getSuggestions() {
      const { suggestions, query, highlight } = getState();
      const options = suggestions.map((word) => ({ word, label: word }));
      return options.length > 0 ? { options, query, highlight, hasMore: false } : null;
    },
    refresh,
    dismiss: completer.dismiss,
    reset: completer.clearState,
    pick: completer.performCompletion,
    handle(control, shown) {
      const { suggestions, highlight, text } = getState();
      const isOpen = suggestions.length > 0;
      if (control === "up" || control === "down") {
        if (isOpen) completer.setHighlight(highlight + (control === "up" ? -1 : 1));
        else if (text !== shown.text) refresh(shown);
        return isOpen || (completer.stepHistory(control === "up" ? "older" : "newer") ?? false);
      }
      if (isOpen && control === "cancel") {
        completer.dismiss();
        return true;
      }
      if (isOpen ? !accepts(control) : control !== "next") return false;
      refresh(shown);
      const completed = completer.performCompletion();
      // With nothing to complete, Enter submits the line, and Tab leaves the field only if it is empty.
      if (control === "accept") return completed?.text !== shown.text && (completed ?? false);
      return completed ?? shown.text !== "";
    },
  };
}
