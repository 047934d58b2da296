import {
  acceptsCharacter,
  conformText,
  createObjectScope,
  createTextCompleter,
  createWordPredictor,
} from "inkpost/text";
import { describe, expect, it } from "vitest";

it.each([
  { validChars: "ab" },
  { validChars: /[ab]/ },
  { invalidChars: "c" },
  { invalidChars: /c/ },
])("a character is judged by a list or a pattern (%#)", (rules) =>
  expect([..."ac"].map((each) => acceptsCharacter(each, rules))).toEqual([true, false]),
);

it.each([
  ["1234", { format: "**-**" }, "12-34"],
  ["a👩\u200d🌾", { limit: 3 }, "a"],
  ["😀😀😀", { limit: 2 }, "😀😀"],
])("%s conforms to %j as %s", (text, rules, expected) =>
  expect(conformText(text, rules)).toBe(expected),
);

describe("a predictor", () => {
  function predict(dictionary, text) {
    const predictor = createWordPredictor();
    predictor.addDictionary({ delimiter: ":", words: ["abz", "abcd"], ...dictionary });
    predictor.refreshPredictions(text);
    return predictor;
  }

  it.each([
    [{}, ":ab", ["abz", "abcd"]],
    [{ order: "alphabetical" }, ":ab", ["abcd", "abz"]],
    [{}, ":a", undefined],
    [{ minChars: 1 }, ":a", ["abz", "abcd"]],
  ])("with %j offers for %s: %j", (dictionary, text, matches) =>
    expect(predict(dictionary, text).getState().prediction?.matches).toEqual(matches),
  );

  it("counts its caret in UTF-16 units, keeps the delimiter, and shows a word by `display`", () => {
    const predictor = predict({ display: (word) => `<${word}>` }, "😀 :ab");
    expect(predictor.getState()).toMatchObject({
      text: "😀 :ab",
      caret: 6,
      dictionaries: [{ delimiter: ":" }],
    });
    expect(predictor.getDisplayInfo(0)).toBe("<abz>");
    expect(predictor.apply(0)).toEqual({ text: "😀 :abz", caret: 7 });
  });
});

describe("a completer", () => {
  const scope = createObjectScope({ Sim: { GetA() {}, GetB() {} } });

  it("shows its suggestions and its place in history, until its state is cleared", () => {
    const completer = createTextCompleter({ history: ["one", "two"] });
    const data = { prefixes: ["give"], delimiters: ["'"], words: ["axe", "flax"] };
    completer.setSuggestionData(data);
    completer.stepHistory("older");
    expect(completer.getState().historyIndex).toBe(1);
    completer.updateSuggestions("give'ax");
    completer.setHighlight(1);
    expect(completer.getState()).toMatchObject({
      data,
      suggestions: data.words,
      highlight: 1,
      query: "ax",
    });
    completer.clearState();
    expect(completer.getState()).toMatchObject({
      data,
      suggestions: [],
      query: "",
      historyIndex: null,
    });
  });

  it.each([true, false])("cycles through its scope's members with `lua: %s`", (lua) => {
    const completer = createTextCompleter({ scope, lua });
    completer.updateSuggestions("Sim:Get");
    completer.performCompletion();
    expect(completer.performCompletion().text).toBe("Sim:GetB(");
    expect(completer.getState().lua).toMatchObject({
      objectName: "Sim",
      prefix: "Get",
      candidates: [{ name: "GetA" }, { name: "GetB" }],
      index: 1,
    });
    completer.clearState();
    expect(completer.getState().lua).toBeNull();
  });
});
