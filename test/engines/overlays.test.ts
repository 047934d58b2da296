import { expect, it } from "vitest";
import { pixelAt } from "../support/images.js";
import { withEngine } from "./support";

const open = withEngine();

/** The colour at a point of an element, given in fractions of its box. */
async function colourIn(page, selector, across = 0.5, down = 0.5) {
  const { x, y, width, height } = await page.boxOf(selector);
  const at = [x + width * across, y + height * down].map(Math.round);
  return pixelAt(await page.screenshot(), ...at).slice(0, 3);
}

it.each(["before", "after"])("a toast lies above a dialog that opens %s it", async (order) => {
  const page = await open();
  await page.evaluate(async (order) => {
    const { h, inkpost, show, flushSync } = window;
    const handle = { current: null };
    const draw = (isOpen) =>
      show(
        h("style", null, ".ink-toast bdi { background: #f00; color: #f00 }"),
        h(inkpost.Toasts, { handle }),
        isOpen &&
          h(inkpost.Dialog, { title: "Paused", style: { width: "100vw", height: "100vh" } }),
      );
    await draw(order === "before");
    flushSync(() => handle.current.show("Saved", { durationMs: Infinity }));
    await draw(true);
  }, order);
  await expect.poll(() => colourIn(page, ".ink-toast bdi")).toEqual([255, 0, 0]);
  expect(await page.evaluate(() => !!document.activeElement.closest("dialog"))).toBe(true);
});

it("a cooldown shades what remains of it, even in a bar that was hidden", async () => {
  const page = await open();
  await page.evaluate(async () => {
    const { h, inkpost, show } = window;
    const items = [{ id: 1, name: "", cooldown: { endsAt: Date.now() + 1e6, duration: 4e6 } }];
    const style = h("style", null, ".ink-item-cooldown { stroke: #f00 }");
    for (const hidden of [true, false]) await show(style, h(inkpost.ItemGrid, { items, hidden }));
  });
  const isShaded = async (...at) => `${await colourIn(page, ".ink-slot", ...at)}` === "255,0,0";
  const quarters = async () => [
    await isShaded(0.7, 0.3),
    await isShaded(0.7, 0.7),
    await isShaded(0.3, 0.7),
    await isShaded(0.3, 0.3),
  ];
  expect(await quarters()).toEqual([false, false, false, true]);
  await page.evaluate(() => document.getAnimations().forEach((each) => each.finish()));
  await expect.poll(() => isShaded(0.3, 0.3)).toBe(false);
});

it("a menu in a dialog works by key and by click, and Escape closes the menu alone", async () => {
  const page = await open();
  await page.evaluate(() => {
    const { h, inkpost, show } = window;
    const done = (window.done = []);
    const verbs = () =>
      ["Eat", "Plant"].map((label) => ({ label, onSelect: () => done.push(label) }));
    const grid = h(inkpost.ItemGrid, { items: [{ id: 1, name: "seed" }], verbs });
    return show(h(inkpost.Dialog, { title: "Bag", onClose: () => done.push("closed") }, grid));
  });
  const focusedRole = () => page.evaluate(() => document.activeElement.getAttribute("role"));
  for (const keys of [["Escape"], ["ArrowDown", " "]]) {
    await page.press(" ");
    await expect.poll(focusedRole).toBe("menuitem");
    await page.press(...keys);
    await expect.poll(focusedRole).toBe("gridcell");
  }
  await page.click(".ink-slot");
  await page.click("[role=menuitem]");
  await expect.poll(() => page.evaluate(() => window.done)).toEqual(["Plant", "Eat"]);
});
