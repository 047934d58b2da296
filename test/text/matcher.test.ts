import fc from "fast-check";
import { createWordPredictor } from "inkpost/text";
import { describe, expect, it } from "vitest";

function predictorOf(...dictionaries) {
  const predictor = createWordPredictor();
  for (const dictionary of dictionaries) predictor.addDictionary(dictionary);
  const matches = (text, caret?) => (
    predictor.refreshPredictions(text, caret),
    predictor.getState().prediction?.matches ?? []
  );
  return { predictor, matches };
}

const plain = (text) =>
  text
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "")
    .toLowerCase()
    .toUpperCase();

function scanAndSort(words, query, order) {
  const alphabetical = (a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b));
  const tie = {
    alphabetical,
    given: () => 0,
    shortest: (a, b) => [...a].length - [...b].length || alphabetical(a, b),
  }[order];
  const positions = new Map(words.map((word) => [word, plain(word).indexOf(plain(query))]));
  return [...positions.keys()]
    .filter((word) => positions.get(word) >= 0)
    .sort((a, b) => positions.get(a) - positions.get(b) || tie(a, b));
}

it("agrees with scan and sort, before and after indexing, down to the last match", async () => {
  const unit = fc.constantFrom(..."aabAéEßσς日😀\uffee한 ", "e\u0301");
  const [word, query] = [fc.string({ unit, maxLength: 7 }), fc.string({ unit, maxLength: 4 })];
  const lists = fc.oneof(
    fc.array(word),
    fc.array(word, { minLength: 300, maxLength: 5000, size: "max" }),
  );
  const orders = fc.constantFrom("shortest", "alphabetical", "given");
  await fc.assert(
    fc.asyncProperty(
      lists,
      fc.array(query, { minLength: 6 }),
      orders,
      async (words, queries, order) => {
        const { predictor, matches } = predictorOf({
          delimiter: "#",
          postfix: "#",
          minChars: 0,
          words,
          order,
        });
        for (const query of [queries[0], ...queries]) {
          const expected = scanAndSort(words, query, order);
          expect(matches(`#${query}`)).toEqual(expected.slice(0, 10));
          while (predictor.getState().prediction?.hasMore) predictor.showMore();
          expect(predictor.getState().prediction?.matches ?? []).toEqual(expected);
          await predictor.whenIndexed();
        }
      },
    ),
    { numRuns: 30 },
  );
});

describe("a predictor", () => {
  it("drops the delimiter on request, as the game's documentation shows", () => {
    const { predictor, matches } = predictorOf({
      delimiter: ":",
      keepDelimiter: false,
      words: ["hello", "help", "hello_world", "health", "hero"],
    });
    matches("Type :hel to ", 9);
    expect(predictor.apply(0)).toEqual({ text: "Type help to ", caret: 9 });
  });

  it("ignores case and accents, and inserts the word as it is or as it is mapped", () => {
    const { predictor, matches } = predictorOf(
      { delimiter: "@", words: ["Zoë Łódź"] },
      { delimiter: ":", words: ["smile"], insert: () => "😄" },
    );
    expect(matches("@ZOE lodz")).toEqual(["Zoë Łódź"]);
    matches("hi :smi");
    expect(predictor.apply()).toEqual({ text: "hi 😄", caret: 5 });
  });

  it("predicts the word being typed from a plain list", () => {
    const { predictor, matches } = predictorOf(["apple", "pine_cone"]);
    expect([matches("an apple"), matches("an app "), matches("a 'pine_c")]).toEqual([
      [],
      [],
      ["pine_cone"],
    ]);
    expect(predictor.apply(0).text).toBe("a 'pine_cone");
  });

  it("follows its dictionaries, and answers nothing once cleared", () => {
    const { predictor, matches } = predictorOf();
    matches("/da");
    const remove = predictor.addDictionary({ delimiter: "/", words: ["dance"] });
    expect([predictor.getDisplayInfo(0), predictor.getDisplayInfo(1), predictor.apply(1)]).toEqual([
      "/dance",
      "",
      null,
    ]);
    remove();
    expect(predictor.getState().prediction).toBeNull();
    predictor.clear();
    predictor.addDictionary({ delimiter: "/", words: ["dance"] });
    expect(predictor.apply(0)).toBeNull();
    expect(() => predictor.refreshPredictions("ab", 3)).toThrow("from 0 to 2");
  });
});
