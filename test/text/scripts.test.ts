import { applyEdit, createTextCompleter, createWordPredictor } from "inkpost/text";
import { describe, expect, it } from "vitest";

/** The text with the first word taken, both with a bar at the caret. */
function take(marked, dictionary) {
  const predictor = createWordPredictor();
  predictor.addDictionary({ minChars: 1, ...dictionary });
  predictor.refreshPredictions(marked.replace("|", ""), marked.indexOf("|"));
  const taken = predictor.apply();
  return taken && `${taken.text.slice(0, taken.caret)}|${taken.text.slice(taken.caret)}`;
}

describe.each([
  ["Lao", "ສະບາຍດີ", "ສົ", "ສົມພອນ", "ໄປນຳກັນ"],
  ["Khmer", "សួស្តី", "សុ", "សុខា", "ទៅផ្សារ"],
  ["Myanmar", "မင်္ဂလာပါ", "မော", "မောင်", "သွားမယ်"],
  ["astral Han", "𠀋𡈽", "𠮷", "𠮷田", "𩸽𠀋"],
])("%s, which has no spaces", (_, before, typed, word, after) => {
  const line = `${before}${typed}`;

  it("takes a mention inside a sentence", () => {
    expect(take(`${before}@${typed}|${after}`, { delimiter: "@", words: [word] })).toBe(
      `${before}@${word}|${after}`,
    );
  });

  it("takes a plain word inside a sentence", () => {
    expect(take(`${line}|${after}`, { words: [word] })).toBe(`${before}${word}|${after}`);
  });

  it("completes a word with a prefix inside a sentence", () => {
    const completer = createTextCompleter({ prefixes: [typed], words: [word] });
    completer.updateSuggestions(line + after, line.length);
    expect(completer.performCompletion()?.text).toBe(before + word + after);
  });
});

it.each([
  ["Hangul", "안녕 @철|호 가자", "철수", "안녕 @철수| 가자"],
  ["Hangul with half a syllable", "@처|", "철수", "@철수|"],
  ["Hangul with a lone consonant", "@철ㅅ|", "철수", "@철수|"],
  ["Hangul before the delimiter", "안녕@철|", "철수", null],
  ["a final sigma inside a word", "@οδυς|", "Οδυσσέας", "@Οδυσσέας|"],
  ["a capital sigma for a final one", "@ΝΙΚΟΣ|", "Νίκος", "@Νίκος|"],
  ["an Arabic digit before the delimiter", "١٩@٣|", "٣٠", null],
  ["Arabic digits after the caret", "@لاعب|١٢ هنا", "لاعب٣", "@لاعب٣| هنا"],
  ["an astral letter before the delimiter", "𐐨@𐐩|", "𐐩𐐪", null],
  ["astral letters in another case", "@𐐨|𐐫𐐫!", "𐐀𐐩", "@𐐀𐐩|!"],
])("keeps words whole in a script with spaces: %s", (_, marked, word, expected) => {
  expect(take(marked, { delimiter: "@", words: [word] })).toBe(expected);
});

it.each([
  [32, true],
  [33, false],
])("finds the start of a word %i letters back: %s", (count, isFound) => {
  const typed = "あ".repeat(count - 1);
  const result = take(`好か${typed}|`, { words: [`か${typed}ん`] });
  expect(result).toBe(isFound ? `好か${typed}ん|` : null);
});

it.each([
  ["οδος σας", { upperCase: true }, "ΟΔΟΣ ΣΑΣ"],
  ["οδός", { upperCase: true, locale: "el" }, "ΟΔΟΣ"],
  ["𐐨𐐩𐐪", { upperCase: true, limit: 2 }, "𐐀𐐁"],
  ["𠮷田𩸽", { format: "*-**" }, "𠮷-田𩸽"],
  ["한국어", { format: "**-*" }, "한국-어"],
  ["١٢x٣٤", { format: "**-**", validChars: /\p{Nd}/u }, "١٢-٣٤"],
  ["١2٣", { validChars: /\d/ }, "2"],
  ["١2", { validChars: /\d/, conversions: { "١": "1" } }, "12"],
])("%s under %o is %s", (insert, rules, text) => {
  expect(applyEdit({ text: "", start: 0, end: 0, insert }, rules).text).toBe(text);
});
