import { expect, it } from "vitest";
import { pixelAt } from "../support/images.js";
import { withEngine } from "./support";

const open = withEngine();

it.each([1, 1.25, 2])(
  "a page at a real ratio of %d is drawn, clicked and typed in",
  async (ratio) => {
    const page = await open({ ratio });
    await page.evaluate(() => {
      const { h, show, inkpost } = window;
      return show(
        h("div", { style: { width: 40, height: 40, background: "#00f" } }),
        h("div", { style: { margin: 300 } }, h(inkpost.TextEdit, { label: "Name" })),
      );
    });
    const shot = await page.screenshot();
    expect([pixelAt(shot, 40 * ratio - 1, 0), pixelAt(shot, 40 * ratio, 0)]).toEqual([
      [0, 0, 255, 255],
      [255, 255, 255, 255],
    ]);

    await page.click("input");
    await page.type("Wes, 1");
    await page.press("Home", "Shift+ArrowRight", "L");
    expect(await page.evaluate(() => document.activeElement.value)).toBe("Les, 1");
    expect(await page.errors()).toEqual([]);
  },
);
