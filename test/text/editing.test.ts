import fc from "fast-check";
import { applyEdit, conformText } from "inkpost/text";
import { expect, it } from "vitest";

const graphemes = (text) =>
  Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment);
const unit = fc.constantFrom(..."ab1ß-( 日\n\0", "e\u0301", "👨‍👩‍👧", "🇳🇴", "\ud83d");
const text = fc.string({ unit, maxLength: 12 });
const formats = fc.constantFrom("***-***", "(**) **", "+1 ***", "* *", "a*1*", "**--*!");
const filters = fc.record(
  {
    validChars: fc.constantFrom("ab1", /\p{L}/u),
    invalidChars: fc.constantFrom("b", "👩"),
    upperCase: fc.boolean(),
  },
  { requiredKeys: [] },
);

it("no edit exceeds the limit, splits a grapheme, lets a forbidden character in or cuts the old text", () => {
  fc.assert(
    fc.property(text, text, fc.nat(14), fc.nat(), filters, (old, insert, limit, place, filter) => {
      const rules = { ...filter, limit };
      const pieces = graphemes(conformText(old, rules));
      const before = pieces.slice(0, place % (pieces.length + 1)).join("");
      const whole = pieces.join("");
      const result = applyEdit(
        { text: whole, start: before.length, end: before.length, insert },
        rules,
      );
      const added = result.text.slice(before.length, result.caret);

      expect(result.text).toBe(before + added + whole.slice(before.length));
      expect([...result.text].length).toBeLessThanOrEqual(limit);
      const offered = graphemes(filter.upperCase ? insert.toUpperCase() : insert);
      expect([...offered, " "]).toEqual(expect.arrayContaining(graphemes(added)));
      for (const character of added) {
        expect(`\0\n\ud83d${filter.invalidChars ?? ""}`.match(/./gsu)).not.toContain(character);
        if (filter.validChars)
          expect(character).toMatch(filter.validChars === "ab1" ? /[ab1]/ : /\p{L}/u);
      }
    }),
    { numRuns: 1000 },
  );
});

it("formatting twice changes nothing", () => {
  fc.assert(
    fc.property(text, formats, filters, (input, format, filter) => {
      const once = conformText(input, { format, ...filter });
      expect(conformText(once, { format, ...filter })).toBe(once);
    }),
    { numRuns: 2000 },
  );
});

// Brackets mark the selection, and a bar the caret.
it.each([
  ["***-***", "12[]3-4", "9", undefined, "129|-34"],
  ["***-***", "123[]-4", "9", undefined, "123-9|4"],
  ["***-***", "12[]3-456", "9", undefined, "12|3-456"],
  ["***-***", "123[-]45", "", "backward", "12|4-5"],
  ["***-***", "123[-]45", "", "forward", "123|-5"],
  ["***-***", "123-[4]", "", "backward", "123|"],
  ["***-***", "1[23-4]5", "78-9", undefined, "178-9|5"],
  ["***-***", "123[]", "-", undefined, "123|"],
  ["(**) **", "([1]", "", "backward", "|"],
  ["+1 ***", "[]", "1", undefined, "+1 1|"],
  ["+1 ***", "[]", "+1 234", undefined, "+1 234|"],
])("in %s, %s with %j (%s) becomes %s", (format, marked, insert, direction, expected) => {
  const edit = {
    text: marked.replace(/[[\]]/g, ""),
    start: marked.indexOf("["),
    end: marked.indexOf("]") - 1,
    insert,
    direction,
  };
  const { text, caret } = applyEdit(edit, { format });
  expect(`${text.slice(0, caret)}|${text.slice(caret)}`).toBe(expected);
});

it("converts, then capitalises, then filters, then cuts", () => {
  const rules = {
    conversions: { " ": "_", x: "ß" },
    upperCase: true,
    validChars: /[A-Z_]/g,
    limit: 5,
  };
  expect(applyEdit({ text: "", start: 0, end: 0, insert: "a 1xbc" }, rules)).toEqual({
    text: "A_SSB",
    caret: 5,
    overflow: true,
  });
});

it("finds the digits at the end of a huge paste, and keeps a long text whole", () => {
  expect(conformText(`${"x日".repeat(1e6)}1234`, { limit: 3, validChars: "0123456789" })).toBe(
    "123",
  );
  const long = "👨‍👩‍👧\r\n".repeat(5000);
  expect(conformText(long, { allowNewline: true })).toBe(long.replaceAll("\r", ""));
});
