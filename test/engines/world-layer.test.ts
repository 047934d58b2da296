import { expect, it } from "vitest";
import { pixelAt } from "../support/images.js";
import { withEngine } from "./support";

const open = withEngine();

/** A canvas of 400 by 300 under a layer. A label is `{ id, at, style, text, tag }`, and a `z` is its depth. */
function showLabels(page, labels, style = {}) {
  return page.evaluate(
    (labels, style) => {
      const { h, inkpost, show } = window;
      window.pan = 0;
      const project = ({ x, y, z }) => ({ x: x + window.pan, y, depth: z });
      const anchors = labels.map(({ text = "Label", tag = "span", ...props }) =>
        h(inkpost.WorldAnchor, props, h(tag, null, text)),
      );
      const frame = { position: "fixed", left: 0, top: 0, width: 400, height: 300, ...style };
      return show(
        h(
          "div",
          { style: frame, onClick: ({ target }) => (window.pressed = target.localName) },
          h("canvas", { width: 400, height: 300 }),
          h(inkpost.WorldLayer, { project }, ...anchors),
        ),
      );
    },
    labels,
    style,
  );
}

const block = (id, background, at) => ({
  ...{ id, at, text: "" },
  style: { width: 60, height: 40, background },
});

it("stands a label on its point, in either direction of writing, and follows the camera", async () => {
  const page = await open();
  for (const direction of ["ltr", "rtl"]) {
    await showLabels(page, [block("a", "red", { x: 100, y: 80 })], { direction });
    await expect.poll(() => page.boxOf("#a")).toMatchObject({ left: 70, right: 130, bottom: 80 });
    await page.evaluate(() => (window.pan = 50));
    await expect.poll(() => page.boxOf("#a")).toMatchObject({ left: 120, bottom: 80 });
  }
  expect(await page.errors()).toEqual([]);
});

it("puts the lower label on top, or the one of less depth", async () => {
  const page = await open();
  const colorWith = async (red, blue) => {
    await showLabels(page, [block("a", "red", red), block("b", "blue", blue)]);
    return pixelAt(await page.screenshot(), 100, 70).slice(0, 3);
  };
  const [high, low] = [80, 90].map((y) => ({ x: 100, y }));
  expect(await colorWith(low, high)).toEqual([255, 0, 0]);
  expect(await colorWith(high, low)).toEqual([0, 0, 255]);
  expect(await colorWith({ ...high, z: 0.991 }, { ...low, z: 0.992 })).toEqual([255, 0, 0]);
});

it("lets a press through to the canvas, unless it is on a control", async () => {
  const page = await open();
  await showLabels(page, [
    { id: "a", at: { x: 100, y: 80 } },
    { id: "b", at: { x: 200, y: 80 }, tag: "button" },
  ]);
  await page.click("#a");
  expect(await page.evaluate(() => window.pressed)).toBe("canvas");
  await page.click("#b");
  expect(await page.evaluate(() => window.pressed)).toBe("button");
});

it("clips at its edge, and lays out what is far outside only once it has grown", async () => {
  const page = await open();
  const labels = [block("a", "red", { x: 410, y: 80 }), block("b", "red", { x: 700, y: 80 })];
  await showLabels(page, labels);
  const shot = await page.screenshot();
  expect([395, 405].map((x) => pixelAt(shot, x, 70)[1])).toEqual([0, 255]);
  expect((await page.boxOf("#b")).width).toBe(0);
  await showLabels(page, labels, { width: 800 });
  await expect.poll(async () => (await page.boxOf("#b")).width).toBe(60);
});

it.each([1, 1.25])(
  "draws the same text between pixels as on one, at the ratio %s",
  async (ratio) => {
    const page = await open({ ratio });
    const label = (x, y) => ({ at: { x, y }, text: "Willow", style: { width: 75 } });
    // Each is within half a device pixel of a whole number of them from the first.
    await showLabels(page, [label(100, 40), label(100.3, 80.3), label(99.7, 119.7)]);
    await page.evaluate(() => (window.pan = 40));
    await expect.poll(async () => (await page.boxOf(".ink-world-pin")).x).toBeCloseTo(140);
    const shot = await page.screenshot();
    const [first, ...others] = [40, 80, 120].map((bottom) =>
      Array.from(
        { length: 100 * 30 },
        (_, at) =>
          pixelAt(shot, 100 * ratio + (at % 100), bottom * ratio - Math.floor(at / 100))[1],
      ),
    );
    expect(new Set(first).size).toBeGreaterThan(5);
    const differences = others.map((other) =>
      other.map((green, at) => Math.abs(green - first[at])),
    );
    // WebKit rounds a colour otherwise in a compositor layer. A blur would differ by far more.
    expect(Math.max(...differences.flat())).toBeLessThan(8);
  },
);

it("keeps the longest name and line within bounds", async () => {
  const page = await open();
  await page.evaluate(async () => {
    const { h, inkpost, inkpostStore, show } = window;
    const { createGameStore, Speaker } = inkpostStore;
    const store = createGameStore({ components: [Speaker] });
    const entity = store.spawn("kitcoon", { named: { name: "W".repeat(1000) } });
    store.addComponent(entity, Speaker, { limit: 5000 });
    const plates = h(inkpost.Nameplates, { bubbleDurationMs: Infinity });
    const layer = h(inkpost.WorldLayer, { project: () => ({ x: 300, y: 400 }) }, plates);
    await show(h(inkpost.GameProvider, { store }, layer));
    const text = "W".repeat(2000) + " ab".repeat(900);
    window.flushSync(() => store.dispatch(Speaker.Say({ entity, text })));
  });
  const [plate, bubble] = [await page.boxOf(".ink-nameplate"), await page.boxOf(".ink-bubble")];
  const text = await page.boxOf(".ink-bubble-text");
  expect(plate.width).toBeLessThan(260);
  expect(plate.height).toBeLessThan(160);
  expect(text.right).toBeLessThan(bubble.right);
});
