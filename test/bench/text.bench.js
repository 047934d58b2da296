import { readFileSync } from "node:fs";
import fuzzysort from "fuzzysort";
import { createWordPredictor } from "inkpost/text";
import wordListPath from "word-list";
import { openSite } from "../support/site.js";
import { duration, figure, memoryUsed, percentile, race, startTable, timeOf } from "./measure.js";

// The English word list of the `word-list` package, in a fixed shuffle.
const scramble = (n) => Math.imul(n + 1, 0x9e3779b1) >>> 0;
const WORDS = readFileSync(wordListPath, "utf8")
  .split("\n")
  .map((word, at) => [scramble(at), word])
  .sort(([a], [b]) => a - b)
  .map(([, word]) => word);

/** Every keystroke of 150 words, half of them typed from their middle. */
function keystrokesFor(words) {
  return words.slice(0, 150).flatMap((word, at) => {
    const typed = at % 2 ? word.slice(word.length >> 1) : word;
    return Array.from(typed, (_, end) => typed.slice(0, end + 1));
  });
}

const spread = (times) =>
  `${duration(percentile(times, 0.5))} / ${duration(percentile(times, 0.99))}`;
const row = startTable(
  "Prediction",
  "One query to the predictor, median / p99",
  "Inkpost",
  "fuzzysort",
  "Times faster",
);

async function predicting(size) {
  const words = WORDS.slice(0, size);
  const before = memoryUsed();
  const predictor = createWordPredictor();
  predictor.addDictionary({ delimiter: ":", postfix: ":", minChars: 1, words });
  await predictor.whenIndexed();
  const indexBytes = memoryUsed() - before;

  const [prepared, snapshot] = [words.map(fuzzysort.prepare), fuzzysort.snapshot(words)];
  const contestants = [
    (query) => predictor.refreshPredictions(`well then :${query}`),
    (query) => fuzzysort.go(query, prepared, { limit: 10 }),
    (query) => fuzzysort.go(query, snapshot, { limit: 10 }),
  ];
  const queries = keystrokesFor(words);
  const [first, , third] = [1, 2, 3].map(() =>
    contestants.map((search) => queries.map((query) => timeOf(() => search(query)))),
  );

  function report(label, keep, times = third) {
    const [ours, ...peers] = times.map((all) => all.filter((_, at) => keep(queries[at])));
    const [median, p99] = [0.5, 0.99].map((share) =>
      Math.min(...peers.map((peer) => percentile(peer, share))),
    );
    row(
      label,
      spread(ours),
      `${duration(median)} / ${duration(p99)}`,
      `${figure(median / percentile(ours, 0.5))} / ${figure(p99 / percentile(ours, 0.99))}`,
    );
  }
  report(`${figure(size)} words`, () => true);
  if (size < 200_000) return;
  report("The same, on the first pass", () => true, first);
  report("The same, one-letter queries", (query) => query.length === 1);
  const after = (length, line = "word ".repeat(length / 5)) =>
    [0, 1].map((n) => `${line}${n}word`.split("").join(""));
  const costs = race(
    [1000, 1_000_000]
      .map((length) => after(length))
      .map((texts) => (n) => predictor.refreshPredictions(texts[n % 2])),
    { calls: 200 },
  );
  row("No delimiter in 1,000 / 1,000,000 characters", costs.map(duration).join(" / "), "", "");
  row("The index's memory", `${figure(indexBytes / 1e6)} MB`, "", "");
}

async function inBrowser() {
  const site = await openSite(`${import.meta.dirname}/site`);
  const page = await site.newPage();
  const { adding, firstKey, indexing } = await page.evaluate(
    (text) => window.timeDictionary(text),
    WORDS.slice(0, 200_000).join("\n"),
  );
  for (const word of WORDS.slice(0, 20)) {
    for (const field of ["#plain", "#ours"]) {
      await page.fill(field, "");
      await page.keyboard.type(word, { delay: 41 });
    }
  }
  const { plain, ours } = await page.evaluate(() => window.keyTimes);
  await site.close();

  const row = startTable("Typing in Chromium", "With 200,000 words", "Time");
  row("Adding the dictionary", duration(adding.total));
  row("The first keystroke, before there is an index", duration(firstKey.total));
  row(
    "Indexing, and its longest block",
    `${duration(indexing.total)}, ${duration(indexing.longest)}`,
  );
  row("Key to paint with the list open, median / p99", spread(ours));
  row("The same in a plain `<input>`", spread(plain));
}

for (const size of [2000, 20_000, 200_000]) await predicting(size);
await inBrowser();
