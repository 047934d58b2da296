import { afterAll, beforeAll, expect, it } from "vitest";
import { sourceAliases } from "../../../scripts/aliases.js";
import { faintTextsOf } from "../../support/legibility.js";
import { openSite } from "../../support/site.js";

let site;
beforeAll(async () => {
  site = await openSite("test/pages/text-site", { alias: sourceAliases });
});
afterAll(() => site.close());

async function open(query, { css = "", ...options } = {}) {
  const page = await site.newPage({ viewport: { width: 1280, height: 800 }, ...options }, query);
  await page.locator(".ink-toast").waitFor();
  if (css) await page.addStyleTag({ content: css });
  return page;
}

/** In the page: for each kind of text, how high the lowest of `characters` is in its font. */
async function measureTexts(characters) {
  await document.fonts.ready;
  const context = document.createElement("canvas").getContext("2d");
  const heights = {};
  for (const element of document.querySelectorAll("#root *:not(.ink-unseen, .ink-unseen *)")) {
    const hasText = [...element.childNodes].some((node) => node.data?.trim());
    const after = getComputedStyle(element, "::after");
    const isHotkey = after.content.includes("counter");
    if (!hasText && !isHotkey && !element.matches("input[type=text]")) continue;
    const { fontStyle, fontWeight, fontSize, fontFamily } = isHotkey
      ? after
      : getComputedStyle(element);
    // Measured large, because a browser rounds the boxes of small glyphs.
    context.font = `${fontStyle} ${fontWeight} 1000px ${fontFamily}`;
    const boxes = [...characters].map((character) => context.measureText(character));
    const lowest = Math.min(
      ...boxes.map((box) => box.actualBoundingBoxAscent + box.actualBoundingBoxDescent),
    );
    const kind = isHotkey ? "hotkey" : element.closest("[class]").classList[0];
    heights[kind] = Math.min(heights[kind] ?? Infinity, (lowest * parseFloat(fontSize)) / 1000);
  }
  return heights;
}

/** The kinds of text in which one of `characters` is under 9 px high, with each popup open in turn. */
async function smallTextsOf(page, characters) {
  const found = [];
  const measureWith = async (selector) => {
    await page.locator(selector).first().waitFor({ state: "attached" });
    found.push(...Object.entries(await page.evaluate(measureTexts, characters)));
  };
  await page.getByLabel("Friend").pressSequentially("we");
  await measureWith(".ink-option");
  await page.getByLabel("Whisper").pressSequentially("hi\n/nope\n");
  await measureWith(".ink-refusal");
  await page.getByRole("grid", { name: "Hotbar" }).getByRole("gridcell").first().focus();
  await measureWith(".ink-tooltip");
  await page.getByLabel("Keys").focus();
  await measureWith(".ink-key");
  expect(found.map(([kind]) => kind)).toEqual(
    expect.arrayContaining([
      "hotkey",
      "ink-item-badge",
      "ink-chat-tag",
      "ink-chat-sending",
      "ink-nameplate-name",
      "ink-help",
    ]),
  );
  return Object.fromEntries(found.filter(([, height]) => height < 9));
}

it.each(["", "?pixel"])("no capital is under 9 px high at 1280 by 800 (%s)", async (query) => {
  expect(await smallTextsOf(await open(query), "EHTXZ")).toEqual({});
});

it.each(["", "?pixel"])(
  "with text half as large again, no letter or digit is under 9 px high (%s)",
  async (query) => {
    const page = await open(query, { css: "html { font-size: 150% }" });
    expect(await smallTextsOf(page, "acemnorsuvwxz0123456789")).toEqual({});
  },
);

it.each([
  ["the default size", "", 2],
  ["a fixed size", "--ink-slot-size: 56px", 1.4],
])("with text twice as large, the texts grow in a slot of %s", async (_, size, factor) => {
  const page = await open("", { css: `html { ${size} }` });
  const before = await page.evaluate(measureTexts, "H");
  await page.addStyleTag({ content: "html { font-size: 200% }" });
  const after = await page.evaluate(measureTexts, "H");
  for (const kind of ["ink-item-name", "ink-item-badge", "ink-slot-hint", "hotkey"])
    expect(after[kind] / before[kind], kind).toBeGreaterThan(factor - 0.01);
  const count = page.locator(".ink-item-count").first();
  expect(
    await count.evaluate((element) => parseFloat(getComputedStyle(element).fontSize)),
  ).toBeGreaterThan(14.4 * factor);
});

it("no digit of a slot, a bar or a counter is under 9 px high, and each count fits its slot", async () => {
  const page = await open("");
  const capitals = await page.evaluate(measureTexts, "H");
  // A canvas cannot draw lining figures. In Alegreya the lowest has this share of a capital's height.
  for (const kind of [
    "hotkey",
    "ink-item-count",
    "ink-item-badge",
    "ink-progress-text",
    "ink-counter",
  ])
    expect(capitals[kind] * 0.915, kind).toBeGreaterThanOrEqual(9);
  await page.addStyleTag({ content: "html { --ink-font: serif }" });
  const spilled = await page
    .locator(".ink-item-count")
    .evaluateAll((counts) =>
      counts
        .filter(
          (count) =>
            count.getBoundingClientRect().left <
            count.closest(".ink-slot").getBoundingClientRect().left,
        )
        .map((count) => count.textContent),
    );
  expect(spilled).toEqual([]);
});

it("the matched letters of a suggestion show in dark forced colours", async () => {
  const page = await open("", { forcedColors: "active", colorScheme: "dark" });
  await page.getByLabel("Friend").pressSequentially("we");
  expect(await faintTextsOf(page, { within: ".ink-dropdown", atLeast: 4 })).toEqual([]);
});
