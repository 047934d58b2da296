// Axe cannot see an image, so text on a skin is measured here against the pixels behind it.
import { afterAll, beforeAll, expect, it } from "vitest";
import { sourceAliases } from "../../scripts/aliases.js";
import { fromPng, pixelAt } from "../support/images.js";
import { openSite } from "../support/site.js";

let site;
beforeAll(async () => {
  site = await openSite("test/pages/skins-site", { alias: sourceAliases });
});
afterAll(() => site.close());

// https://www.w3.org/TR/WCAG22/#dfn-contrast-ratio
const linear = (value) => (value <= 10 ? value / 3294.6 : ((value / 255 + 0.055) / 1.055) ** 2.4);
const lightOf = ([r, g, b]) => 0.2126 * linear(r) + 0.7152 * linear(g) + 0.0722 * linear(b) + 0.05;
const contrastOf = (a, b) => Math.max(lightOf(a) / lightOf(b), lightOf(b) / lightOf(a));

/** In the page: each piece of enabled text, with its colour and its box. */
function findTexts() {
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  const context = document.createElement("canvas").getContext("2d");
  const texts = [];
  while (walker.nextNode()) {
    const { data: text, parentElement: parent } = walker.currentNode;
    const range = document.createRange();
    range.selectNode(walker.currentNode);
    const [box] = range.getClientRects();
    if (!box || !text.trim() || parent.offsetWidth <= 1 || parent.closest(":disabled")) continue;
    context.fillStyle = getComputedStyle(parent).color;
    context.fillRect(0, 0, 1, 1);
    texts.push({ text, box: box.toJSON(), color: [...context.getImageData(0, 0, 1, 1).data] });
  }
  return texts;
}

/** In the page. A letter's halo stays, since it is part of what the letter is seen against. */
function hideLetters() {
  for (const element of document.querySelectorAll("#root *")) {
    element.style.webkitTextFillColor = "#0000";
    // Forced colours overrule that, and have no halos.
    if (!matchMedia("(forced-colors: active)").matches) continue;
    for (const text of [...element.childNodes].filter((node) => node instanceof Text)) {
      const wrapper = document.createElement("hidden-text");
      wrapper.style.visibility = "hidden";
      text.replaceWith(wrapper);
      wrapper.append(text);
    }
  }
}

async function faintTextsOf(page) {
  const texts = await page.evaluate(findTexts);
  expect(texts.length).toBeGreaterThan(7);
  await page.evaluate(hideLetters);
  const shot = fromPng(await page.screenshot());
  return texts.flatMap(({ text, color, box }) => {
    const ratios = Array.from({ length: box.width }, (_, x) =>
      contrastOf(color, pixelAt(shot, Math.floor(box.x + x), Math.floor(box.y + box.height / 2))),
    ).sort((a, b) => a - b);
    // The grain of the art may cross a tenth of it.
    const ratio = ratios[Math.floor(ratios.length / 10)];
    return ratio >= 4.5 ? [] : `${text}: ${ratio.toFixed(2)}`;
  });
}

async function open(query, options) {
  const page = await site.newPage(options, query);
  await page.getByText("You have a torch.").waitFor();
  await page.waitForFunction(() => !document.querySelector('[data-images="loading"]'));
  return page;
}

it.each(["?theme=light", "?theme=dark", "?theme=dark&pixel"])(
  "text has a contrast of 4.5 with the art behind it (%s)",
  async (query) => {
    const page = await open(query);
    await expect.poll(() => faintTextsOf(page), { timeout: 4000 }).toEqual([]);
  },
);

it("the measure finds text that is lost on a panel", async () => {
  const page = await open("?theme=light");
  await page.addStyleTag({ content: "h2 { color: #ddd }" });
  expect(await faintTextsOf(page)).toContainEqual(expect.stringContaining("Wolf's Keep"));
});

it("text can be read in forced colours", async () => {
  const page = await open("?theme=dark&pixel", { forcedColors: "active" });
  expect(await faintTextsOf(page)).toEqual([]);
});

it.each(["?theme=light", "?theme=dark&pixel"])(
  "text can be read where default-src 'self' blocks the art (%s)",
  async (query) => {
    const page = await site.newPage({}, query);
    await page.route("**/?theme=*", async (route) => {
      const headers = {
        "content-type": "text/html",
        "content-security-policy": "default-src 'self'",
      };
      await route.fulfill({ response: await route.fetch(), headers });
    });
    await page.reload();
    await page.locator(".ink-panel > [data-plain]").waitFor();
    await expect.poll(() => faintTextsOf(page), { timeout: 4000 }).toEqual([]);
  },
);
