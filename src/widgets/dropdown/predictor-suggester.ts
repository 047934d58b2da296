import { createStore } from "zustand/vanilla";
import type { Control } from "../../input/control.js";
import type { WordPredictor } from "../../text/predictor/word-predictor.js";
import type { Suggester } from "./suggester.js";

// The second form is for Turkish, where I and İ are the capitals of ı and i.
const isSameButForCase = (a: string, b: string): boolean =>
  a.toUpperCase() === b.toUpperCase() || a.toLocaleUpperCase("tr") === b.toLocaleUpperCase("tr");

export function assistWithPredictor(
  predictor: WordPredictor,
  accepts: (control: Control) => boolean,
): Suggester {
  const highlighted = createStore(() => ({ index: 0 }));
  const count = (): number => predictor.getState().prediction?.matches.length ?? 0;
  const current = (): number => Math.min(highlighted.getState().index, count() - 1);
  const highlight = (index: number): void => highlighted.setState({ index });
  let lastComposing: number | undefined = 0;

  return {
    predictor,
    subscribe(listener) {
      const stopHighlights = highlighted.subscribe(listener);
      const stopPredictions = predictor.subscribe(() => highlight(highlighted.getState().index));
      return () => {
        stopHighlights();
        stopPredictions();
      };
    },
    getVersion: highlighted.getState,
    getSuggestions() {
      const { prediction } = predictor.getState();
      if (!prediction) return null;
      const options = prediction.matches.map((word, at) => ({
        word,
        label: predictor.getDisplayInfo(at),
      }));
      return {
        options,
        query: prediction.query,
        hasMore: prediction.hasMore,
        highlight: current(),
      };
    },
    refresh({ text, caret, composing }) {
      const last = predictor.getState();
      const isSameText = last.text === text && last.caret === caret;
      if (isSameText && composing === lastComposing) return;
      lastComposing = composing;
      predictor.refreshPredictions(text, caret, { composing });
      if (!isSameText) highlight(0);
    },
    dismiss: predictor.clear,
    reset: predictor.clear,
    showMore: predictor.showMore,
    pick: predictor.apply,
    handle(control, shown) {
      if (count() === 0) return false;
      if (accepts(control)) {
        const applied = predictor.apply(current());
        if (!applied || control !== "accept") return applied ?? false;
        // If the word is already typed in full, Enter submits at once. The space that a chat adds
        // after a name is no part of the word, but a postfix is.
        const endings = predictor.getState().prediction?.dictionary.postfix ? [""] : ["", " "];
        return !endings.some((end) => isSameButForCase(applied.text, shown.text + end)) && applied;
      }
      if (control === "cancel") predictor.clear();
      else if (control === "up") highlight((current() + count() - 1) % count());
      else if (control === "down") {
        if (current() === count() - 1) predictor.showMore();
        highlight((current() + 1) % count());
      } else return false;
      return true;
    },
  };
}
