import { expect, it } from "vitest";
import { selectorOf, WIDGETS } from "../pages/slow/items-hud";
import { withEngine } from "./support";

const open = withEngine();

it.each(WIDGETS)(
  "%s items move by drag and by click in a scaled HUD, unheard by the game",
  async (widgets) => {
    const slot = (grid, slot) => selectorOf(`${grid} ${slot}`, widgets);
    const page = await open();
    await page.evaluate((options) => window.showItems(options), {
      widgets,
      style: { transform: "scale(0.75)" },
    });
    const placesOf = (prefab) => page.evaluate((prefab) => window.game.placesOf(prefab), prefab);
    const middleOf = async (selector) => {
      const { x, y, width, height } = await page.boxOf(selector);
      return [x + width / 2, y + height / 2];
    };

    await page.drag(slot("bar", 0), slot("chest", 5));
    await expect.poll(() => placesOf("twigs")).toEqual(["chest 5: 12"]);

    await page.click(slot("bar", 1));
    const [x, y] = await middleOf(slot("bar", 1));
    const [ghostX, ghostY] = await middleOf(".ink-held-item");
    expect(Math.hypot(ghostX - x, ghostY - y)).toBeLessThan(2);
    await page.click(slot("bar", "head"));
    await expect.poll(() => placesOf("hat")).toEqual(["bar head: 1"]);

    await page.click(slot("chest", 0));
    await page.click({ x: 200, y: 40 });
    await expect.poll(() => placesOf("flint")).toEqual(["ground: 4"]);
    await page.drag(slot("bar", 3), { x: 200, y: 40 });
    await expect.poll(() => placesOf("berries")).toEqual(["ground: 7"]);
    expect(await page.evaluate(() => window.game.heard)).toEqual([]);
    expect(await page.errors()).toEqual([]);
  },
);
