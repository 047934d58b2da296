import { expect } from "vitest";

export const GROUND = { x: 200, y: 40 };
export const KITCOON = { x: 50, y: 50 };
export const PHONE = { hasTouch: true, viewport: { width: 375, height: 740 } };

export const WIDGETS = ["bound", "plain"];

/** In the plain bar, the head is slot 10. */
export const selectorOf = (place, widgets) =>
  place
    .replace("head", widgets === "plain" ? "10" : "head")
    .replace(/(\w+) (\w+)/, '#$1 [data-slot="$2"]');

/** A place is a point, or a slot such as "bar 0" or "chest 2". */
export async function openHud(open, options = {}, device = {}) {
  const page = await open({ viewport: { width: 1200, height: 800 }, ...device });
  page.setDefaultTimeout(10_000);
  await page.evaluate((options) => window.showItems(options), options);
  const cdp = await page.context().newCDPSession(page);
  const slot = (place) => page.locator(selectorOf(place, options.widgets));
  async function pointOf(place) {
    if (typeof place !== "string") return place;
    const { x, y, width, height } = await slot(place).boundingBox();
    return { x: x + width / 2, y: y + height / 2 };
  }
  const touch = async (type, place?) =>
    cdp.send("Input.dispatchTouchEvent", {
      type,
      touchPoints: place ? [await pointOf(place)] : [],
    });
  async function moveTo(place) {
    const { x, y } = await pointOf(place);
    await page.mouse.move(x, y, { steps: 3 });
  }
  const mouse = {
    async hold(from, to) {
      await moveTo(from);
      await page.mouse.down();
      await moveTo(to);
    },
    release: () => page.mouse.up(),
    async press(place, options?) {
      const { x, y } = await pointOf(place);
      await page.mouse.click(x, y, options);
    },
  };
  const finger = {
    async hold(from, to) {
      await touch("touchStart", from);
      await touch("touchMove", to);
    },
    release: () => touch("touchEnd"),
    async press(place) {
      const { x, y } = await pointOf(place);
      await page.touchscreen.tap(x, y);
    },
  };
  const pointer = device.hasTouch ? finger : mouse;
  const heard = () => page.evaluate(() => window.game.heard.splice(0));
  const frames = (count) =>
    page.evaluate(async (count) => {
      while (count--) await new Promise(requestAnimationFrame);
    }, count);
  return {
    ...pointer,
    page,
    cdp,
    slot,
    pointOf,
    moveTo,
    touch,
    heard,
    ghost: page.locator(".ink-held-item"),
    tooltips: () => page.locator("[role=tooltip] .ink-tooltip-name").allTextContents(),
    async drag(from, to) {
      await pointer.hold(from, to);
      await pointer.release();
    },
    /** Moves a finger in small steps, and rests before it lifts, so that nothing is flung. */
    async swipe(from, { x: dx = 0, y: dy = 0 }, end = "touchEnd") {
      const { x, y } = await pointOf(from);
      await touch("touchStart", { x, y });
      for (let step = 1; step <= 8; step++)
        await touch("touchMove", { x: x + (dx * step) / 8, y: y + (dy * step) / 8 });
      await frames(8);
      await touch(end);
    },
    /** Sends a touch event with a finger at each place. */
    async fingers(type, ...places) {
      const points = await Promise.all(places.map(pointOf));
      const touchPoints = points.map((point, id) => ({ ...point, id }));
      await cdp.send("Input.dispatchTouchEvent", { type, touchPoints });
    },
    frames,
    /** Adds the game's own HTML to the page. */
    add: (html) =>
      page.evaluate((html) => document.body.insertAdjacentHTML("beforeend", html), html),
    async keys(...keys) {
      for (const key of keys) await page.keyboard.press(key);
    },
    expectPlaces: (prefab, ...places) =>
      expect
        .poll(() => page.evaluate((prefab) => window.game.placesOf(prefab), prefab))
        .toEqual(places),
    /** The game has heard nothing so far, and hears the whole of its next press. */
    async expectGameUndisturbed() {
      expect(await heard()).toEqual([]);
      await pointer.press(GROUND);
      const types = ["pointerdown", "pointerup", "mousedown", "mouseup", "click"];
      if (device.hasTouch) types.push("touchstart", "touchend");
      await expect
        .poll(() => page.evaluate(() => window.game.heard.toSorted()))
        .toEqual(types.flatMap((type) => [`canvas ${type}`, `window ${type}`]).sort());
      expect(page.errors).toEqual([]);
    },
  };
}
