import assert from "node:assert/strict";
import { fromPng, pixelAt } from "./images.js";

// https://www.w3.org/TR/WCAG22/#dfn-contrast-ratio
const linear = (value) => (value <= 10 ? value / 3294.6 : ((value / 255 + 0.055) / 1.055) ** 2.4);
const lightOf = ([r, g, b]) => 0.2126 * linear(r) + 0.7152 * linear(g) + 0.0722 * linear(b) + 0.05;
export const contrastOf = (a, b) => Math.max(lightOf(a) / lightOf(b), lightOf(b) / lightOf(a));

/** In the page: each piece of enabled text, with its colour and its box. */
function findTexts(root) {
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  const context = document.createElement("canvas").getContext("2d");
  const texts = [];
  function add(text, box, element) {
    context.fillStyle = getComputedStyle(element).color;
    context.fillRect(0, 0, 1, 1);
    texts.push({ text, box, color: [...context.getImageData(0, 0, 1, 1).data] });
  }
  for (const field of root.querySelectorAll("input:enabled:not([type=range], [type=checkbox])")) {
    const { x, y, width, height } = field.getBoundingClientRect();
    if (field.value) add(field.value, { x: x + width / 4, y, width: width / 2, height }, field);
  }
  while (walker.nextNode()) {
    const { data: text, parentElement: parent } = walker.currentNode;
    const range = document.createRange();
    range.selectNode(walker.currentNode);
    const [box] = range.getClientRects();
    if (!box || !text.trim() || parent.offsetWidth <= 1) continue;
    if (parent.closest(':disabled, [aria-disabled="true"]')) continue;
    add(text, box.toJSON(), parent);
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

/** The texts inside `within` whose contrast with the pixels behind them is under 4.5. It blanks the letters. */
export async function faintTextsOf(page, { within = "#root", atLeast = 8 } = {}) {
  const texts = await page.locator(within).evaluate(findTexts);
  assert.ok(texts.length >= atLeast, `Only ${texts.length} texts are in ${within}.`);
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
