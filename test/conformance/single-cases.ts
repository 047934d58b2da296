import { layoutThreeSlice } from "inkpost/atlas";
import { conformText, createTextCompleter, createWordPredictor } from "inkpost/text";

export function* predictor({ setup, text, caret, pick, ...expected }, file) {
  const subject = createWordPredictor();
  for (const dictionary of file.setups[setup]) {
    subject.addDictionary({
      ...dictionary,
      words: file.words[dictionary.words],
      order: "alphabetical",
    });
  }
  subject.refreshPredictions(text, caret);
  const applied = subject.apply(pick);
  yield [
    JSON.stringify(text),
    expected,
    {
      matches: subject.getState().prediction?.matches.slice(0, 10) ?? [],
      display: subject.getDisplayInfo(pick),
      newText: applied?.text,
      newCaret: applied?.caret,
    },
  ];
}

export function* completer({ lua, text, pick, ...expected }, { words, prefixes, delimiters }) {
  const subject = createTextCompleter({
    lua,
    words,
    prefixes,
    delimiters,
    order: "alphabetical",
    maxSuggestions: 8,
  });
  subject.updateSuggestions(text);
  const { suggestions } = subject.getState();
  yield [
    JSON.stringify(text),
    expected,
    { suggestions, completed: subject.performCompletion(pick)?.text },
  ];
}

export function* format({ format, validChars, input, expect }) {
  yield [
    JSON.stringify(input),
    expect,
    conformText(input, { format, validChars: validChars ?? undefined }),
  ];
}

export function* threeslice({ horizontal, start, filler, end, expect, ...size }) {
  const image = ([width, height]) => ({ width, height });
  const layout = layoutThreeSlice({
    orientation: horizontal ? "horizontal" : "vertical",
    cap: image(start),
    filler: image(filler),
    endCap: end ? image(end) : undefined,
    ...size,
  });
  yield ["layout", expect, layout];
}
