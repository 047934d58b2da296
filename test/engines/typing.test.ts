import { describe, expect, it } from "vitest";
import { EMOJI, focusOn, showField } from "./field-support";
import { withEngine } from "./support";

const open = withEngine();
const openField = async (props?) => showField(await open(), props);
const DIGITS = "0123456789";
const [UNDO, REDO] = ["Control+z", "Control+Shift+Z"];

it.each([
  [{ validChars: DIGITS }, "1a2 3", "123|"],
  [{ invalidChars: "<>" }, "<b>", "b|"],
  [{ upperCase: true }, "wes", "WES|"],
  [{ limit: 3 }, "abcde", "abc|"],
  [{ format: "**-**" }, "123456", "12-34|"],
  [{ password: true, limit: 2 }, "abc", "ab|"],
])("a field with %j takes %j as %j", async (props, typed, expected) => {
  const field = await openField(props);
  await field.type(typed);
  expect(await field.shown()).toBe(expected);
  expect(await field.errors()).toEqual([]);
});

describe("the caret", () => {
  it("stays in the middle when a key is changed or refused", async () => {
    const field = await openField({ defaultValue: "AD", upperCase: true, limit: 4 });
    await field.press("ArrowLeft");
    await field.type("bcx");
    expect(await field.shown()).toBe("ABC|D");
  });

  it("keeps its selection when the key that would replace it is refused", async () => {
    const field = await openField({ defaultValue: "123", validChars: DIGITS });
    await field.press("Shift+ArrowLeft", "a", "Shift+ArrowLeft", "9");
    expect(await field.shown()).toBe("19|");
  });

  it("erases an emoji whole", async () => {
    const field = await openField({ defaultValue: "a🐝" });
    await field.press("Backspace");
    expect(await field.shown()).toBe("a|");
  });

  it("stays in view at the end of a long text that is rewritten", async () => {
    const field = await openField({ upperCase: true, style: { width: 160 } });
    await field.type("w".repeat(20));
    const hiddenAfter = () =>
      field.evaluate(() => {
        const { scrollWidth, clientWidth, scrollLeft } = document.activeElement;
        return scrollWidth - clientWidth - scrollLeft;
      });
    await expect.poll(hiddenAfter).toBeLessThan(3);
  });
});

it("Enter submits one line, and is a newline among several", async () => {
  const line = await openField();
  await line.press("a", "Enter");
  expect(await line.submitted()).toEqual(["a"]);
  const lines = await openField({ allowNewline: true });
  await lines.press("a", "Enter", "b", "Control+Enter");
  expect(await lines.submitted()).toEqual(["a\nb"]);
});

describe("undo", () => {
  it("takes back a suggestion, and redo restores it", async () => {
    const field = await openField({ dictionaries: [EMOJI] });
    await field.type("hi :smi");
    await field.press("Enter", UNDO);
    expect(await field.shown()).toBe("hi :smi|");
    await field.press(REDO);
    expect(await field.shown()).toBe("hi :smile:|");
  });

  it("takes back a deletion across a format's literal", async () => {
    const field = await openField({ format: "**-**" });
    await field.type("1234");
    await field.press("ArrowLeft", "ArrowLeft", "Backspace");
    expect(await field.shown()).toBe("1|3-4");
    await field.press(UNDO);
    expect(await field.shown()).toBe("12-|34");
  });

  it("works from the browser's own menu too", async () => {
    const field = await openField();
    await field.type("ab");
    await field.evaluate(() => document.execCommand("undo"));
    expect(await field.shown()).toBe("|");
  });
});

describe("a paste", () => {
  it("is filtered before it is cut, and is one step of undo", async () => {
    const field = await openField({ limit: 4, validChars: DIGITS });
    await field.type("0");
    await field.paste("1-2-3-4");
    await expect.poll(field.shown).toBe("0123|");
    await field.press(UNDO);
    expect(await field.shown()).toBe("0|");
  });

  it.each([
    [{}, "a b c|"],
    [{ allowNewline: true }, "a\nb c|"],
  ])("of several lines into a field with %j is %j", async (props, expected) => {
    const field = await openField(props);
    await field.paste("a\nb\tc");
    await expect.poll(field.shown).toBe(expected);
  });

  it("of a long text is cut to the limit", async () => {
    const field = await openField({ limit: 4 });
    await field.paste("abcde".repeat(1000));
    await expect.poll(field.shown).toBe("abcd|");
  });
});

describe("regionLimit", () => {
  /** The text's rows and width, measured apart from the field, and the field's scrolling. */
  const measure = (field) =>
    field.evaluate(() => {
      const input = document.activeElement;
      const { font, paddingLeft, paddingRight } = getComputedStyle(input);
      const context = Object.assign(document.createElement("canvas").getContext("2d"), { font });
      const room = input.offsetWidth - parseFloat(paddingLeft) - parseFloat(paddingRight);
      return {
        perRow: Math.floor(room / context.measureText("W").width),
        length: input.value.length,
        scrollbar: input.localName === "textarea" ? input.offsetWidth - input.clientWidth : 0,
        hidden: [input.scrollWidth - input.clientWidth, input.scrollHeight - input.clientHeight],
      };
    });

  it.each([
    [1, {}],
    [1, { allowNewline: true }],
    [2, { allowNewline: true }],
    [3, { allowNewline: true }],
  ])("fills %d rows of a field with %j, which does not scroll", async (rows, props) => {
    const field = await openField({ regionLimit: true, rows, style: { width: 160 }, ...props });
    await field.type("W".repeat(24));
    const { perRow, ...found } = await measure(field);
    expect(found).toEqual({ length: perRow * rows, scrollbar: 0, hidden: [0, 0] });
  });

  it("refuses a newline after the last row", async () => {
    const field = await openField({ regionLimit: true, allowNewline: true, rows: 2 });
    await field.press("a", "Enter", "b", "Enter", "c");
    expect(await field.shown()).toBe("a\nbc|");
  });
});

describe("Shift+Tab", () => {
  it("is the control previous, which a field can ignore", async () => {
    const page = await open();
    await page.evaluate(() => {
      const { h, show, inkpost } = window;
      return show(
        h(inkpost.TextEdit, { label: "First", ignoreControls: ["previous"] }),
        h(inkpost.TextEdit, { label: "Second" }),
      );
    });
    await page.click(".ink-field:last-child input");
    await page.press("Shift+Tab");
    expect(await focusOn(page)).toBe("First");
    await page.press("Shift+Tab");
    expect(await focusOn(page)).toBe("First");
  });
});
