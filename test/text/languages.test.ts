import { applyEdit, createLuaScope, createTextCompleter, createWordPredictor } from "inkpost/text";
import { expect, it } from "vitest";
import { LuaFactory } from "wasmoon";

it.each([
  ["@", "你好@小|", "小明", "你好@小明"],
  ["@", "@小|今天一起去", "小明", "@小明今天一起去"],
  ["@", "コーヒー＠た|ー", "たろう", "コーヒー@たろうー"],
  ["@", "ดี@ส|ไป", "สม", "ดี@สมไป"],
  ["@", "me@ex|", "example", undefined],
  ["@", "नमस्ते@र|", "राम", undefined],
  ["@", "@Ив|ан!", "Иванов", "@Иванов!"],
  [null, "我去东京タ|", "东京タワー", "我去东京タワー"],
  [null, "你好ａｐ|", "apple", "你好apple"],
])("with the delimiter %s, %s takes %s", (delimiter, marked, word, expected) => {
  const predictor = createWordPredictor();
  predictor.addDictionary({ delimiter, words: [word], minChars: 1 });
  predictor.refreshPredictions(marked.replace("|", ""), marked.indexOf("|"));
  expect(predictor.apply()?.text).toBe(expected);
});

it.each([
  ["１２３４５６７", { format: "***-****", validChars: /\d/ }, "123-4567"],
  ["izmir", { upperCase: true, locale: "tr" }, "İZMİR"],
  ["izmir", { upperCase: true, locale: "not a tag" }, "IZMIR"],
  ["ab", { limit: null, validChars: null, invalidChars: null, format: null }, "ab"],
])("%s under %j is %s", (insert, rules, text) => {
  expect(applyEdit({ text: "", start: 0, end: 0, insert }, rules).text).toBe(text);
});

it("takes null for any option of a dictionary", () => {
  const predictor = createWordPredictor();
  const nulls = { delimiter: null, postfix: null, minChars: null, order: null, insert: null };
  predictor.addDictionary({ ...nulls, words: ["apple"] });
  predictor.refreshPredictions("a");
  expect(predictor.apply()).toBeNull();
  predictor.refreshPredictions("ap");
  expect(predictor.apply()?.text).toBe("apple");
});

it("takes null for any option of a completer", () => {
  const nulls = { delimiters: null, order: null, history: null, maxSuggestions: null };
  const completer = createTextCompleter({ ...nulls, prefixes: ["a"], words: ["apple"] });
  completer.updateSuggestions("ap");
  expect(completer.performCompletion()?.text).toBe("apple");
  expect(completer.stepHistory("older")).toBeNull();
});

it("keeps what was typed over a recalled line as the draft", () => {
  const completer = createTextCompleter({ history: ["one", "two"] });
  completer.stepHistory("older");
  completer.updateSuggestions("new", 1);
  completer.stepHistory("older");
  expect(completer.stepHistory("newer")).toEqual({ text: "new", caret: 1 });
});

it("completes the host's objects in Lua, and nothing through NaN", async () => {
  const vm = await new LuaFactory().createEngine();
  vm.global.set("game", { clock: { tick() {} } });
  vm.doStringSync("nan = 0/0");
  const { members } = createLuaScope(vm);
  expect(members(["game", "clock"])).toEqual([{ name: "tick", isFunction: true }]);
  expect(members(["nan", "x"])).toEqual([]);
});
