import { createTextCompleter, createWordPredictor } from "inkpost/text";
import { describe, expect, it } from "vitest";

const words =
  "이서연 김민 김미나 과일 닭발 달걀 의사 さくら さとし さっちゃん ガンダム 小明 小红 Wendy".split(
    " ",
  );

function predict(query, composing, dictionary = { delimiter: "@", minChars: 0 }) {
  const predictor = createWordPredictor();
  predictor.addDictionary({ ...dictionary, words });
  predictor.refreshPredictions((dictionary.delimiter ?? "") + query, null, { composing });
  return { offered: predictor.getState().prediction?.matches ?? [], text: predictor.apply()?.text };
}

function complete(query, composing) {
  const completer = createTextCompleter({ prefixes: ["to"], delimiters: ["<"], words });
  completer.updateSuggestions(`to<${query}`, null, { composing });
  return { offered: completer.getState().suggestions, text: completer.performCompletion()?.text };
}

describe.each([
  ["a predictor", predict, (word) => `@${word}`],
  ["a completer", complete, (word) => `to<${word}>`],
])("%s", (_, suggest, written) => {
  it.each([
    ["잇", 0, ["이서연"]],
    ["이성", 0, ["이서연"]],
    ["김민", 0, ["김민", "김미나"]],
    ["고", 0, ["과일"]],
    ["으", 0, ["의사"]],
    ["달", 0, ["달걀", "닭발"]],
    ["닭", 0, ["닭발", "달걀"]],
    ["さk", 0, ["さくら", "さっちゃん"]],
    ["さｔ", 2, ["さとし", "さっちゃん"]],
    ["さっch", 0, ["さっちゃん"]],
    ["がn", 2, ["ガンダム"]],
    ["xiao m", 6, ["小明", "小红"]],
    ["小ㄇㄧ", 2, ["小明", "小红"]],
  ])("offers what %s may become", (query, composing, offered) => {
    expect(suggest(query, composing)).toEqual({ offered, text: written(offered[0]) });
  });

  it.each([
    ["익", 1],
    ["さくらw", 0],
    ["さm", 2],
    ["xiao", 0],
    ["Wex", 1],
  ])("offers nothing for %s", (query, composing) => {
    expect(suggest(query, composing).offered).toEqual([]);
  });
});

it("predicts a half-typed word in the middle of a text without spaces", () => {
  expect(predict("これはさくr", 6, {}).text).toBe("これはさくら");
  expect(predict("これはがん", 5, {}).text).toBe("これはガンダム");
});
