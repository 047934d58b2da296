import { describe, expect, it } from "vitest";
import { withSite } from "../support";
import { GROUND, KITCOON, openHud, PHONE, WIDGETS } from "./items-hud";

const open = withSite();
const TALL = { box: { height: 150, paddingInline: 30, overflow: "auto" }, columns: 2 };
const WIDE = { box: { width: 200, overflow: "auto" }, columns: 10 };
const AT_GROUND = "position: fixed; left: 150px; top: 0; width: 100px; height: 80px; margin: 0";
const EVERYWHERE = "position: fixed; inset: 0; width: 100%; height: 100%";

async function openGestures(options?, device?) {
  const hud = await openHud(open, options, device);
  const box = hud.page.locator("#box");
  return {
    ...hud,
    box,
    scrolled: () => box.evaluate((box) => box.scrollTop + Math.abs(box.scrollLeft)),
    /** Takes the canvas away, and puts `html` behind the slots. */
    replaceScene: (html) =>
      hud.page.evaluate((html) => {
        document.querySelector("canvas").style.display = "none";
        document.body.insertAdjacentHTML("afterbegin", html);
      }, html),
    async expectTwigsKept({ isHeld = false } = {}) {
      await hud.frames(2);
      await expect.poll(() => hud.ghost.count()).toBe(isHeld ? 1 : 0);
      await hud.expectPlaces("twigs", "bar 0: 12");
    },
  };
}

describe.each(WIDGETS)("with %s widgets,", (widgets) => {
  const openItems = (options?, device?) => openGestures({ widgets, ...options }, device);

  describe("what is not the scene takes no drop:", () => {
    const NOT_THE_SCENE = {
      "a panel": `<div style="${AT_GROUND}"></div>`,
      "an icon in a panel": `<div style="${AT_GROUND}"><svg width="100" height="80"></svg></div>`,
      "a minimap": `<canvas style="${AT_GROUND}"></canvas>`,
      "a panel in a layer": `<div style="${EVERYWHERE}; pointer-events: none"><p style="${AT_GROUND}; pointer-events: auto"></p></div>`,
      "a page of text": `<p style="${EVERYWHERE}; height: 60%">Quests</p>`,
      "a large dialog": `<div role="dialog" style="${EVERYWHERE}; height: 60%"></div>`,
      "a canvas in a widget": `<div role="slider"><canvas style="${EVERYWHERE}; height: 60%"></canvas></div>`,
      "a chat": `<div class="mine ink-chat" style="${EVERYWHERE}; height: 60%"></div>`,
    };
    it.each([
      ["a mouse", {}],
      ["a finger", PHONE],
    ])("the game's own HUD, by %s", async (_, device) => {
      const hud = await openItems({}, device);
      for (const [name, html] of Object.entries(NOT_THE_SCENE)) {
        await hud.add(`<div id="extra">${html}</div>`);
        await hud.drag("bar 0", GROUND);
        await hud.frames(2);
        expect(await hud.slot("bar 0").getAttribute("data-item"), name).not.toBe(null);
        await hud.press("bar 0");
        await hud.ghost.waitFor();
        await hud.press(GROUND);
        await hud.expectTwigsKept();
        await hud.page.locator("#extra").evaluate((extra) => extra.remove());
      }
    });

    it("the box around the slots, however large", async () => {
      const hud = await openItems({ box: { padding: "200px 400px" } });
      const { x, y } = await hud.box.boundingBox();
      await hud.drag("bar 0", { x: x + 50, y: y + 300 });
      await hud.expectTwigsKept();
    });

    it("a gap between slots through which the scene shows", async () => {
      const hud = await openItems();
      await hud.add(
        `<style>.ink-slots { pointer-events: none; --ink-slot-gap: 16px } .ink-slot { pointer-events: auto }</style>`,
      );
      const [left, right] = [await hud.pointOf("bar 4"), await hud.pointOf("bar 5")];
      await hud.drag("bar 0", { x: (left.x + right.x) / 2, y: left.y });
      await hud.expectTwigsKept();
    });

    it("the outside of the window", async () => {
      const hud = await openItems();
      await hud.drag("bar 0", { x: 1300, y: 300 });
      await hud.expectTwigsKept();
    });

    it.each(["ltr", "rtl"])(
      "a box's scroll bar, which leaves the item picked up (%s)",
      async (dir) => {
        const hud = await openItems({ ...TALL, dir });
        const { x, y, width } = await hud.box.boundingBox();
        await hud.press("bar 0");
        await hud.press({ x: dir === "rtl" ? x + 5 : x + width - 5, y: y + 20 });
        await hud.expectTwigsKept({ isHeld: true });
      },
    );

    it.each(["body { height: 300vh }", "html { overflow-y: scroll }"])(
      "the page's scroll bar, with %s",
      async (css) => {
        const hud = await openItems();
        await hud.replaceScene(`<style>${css}</style>`);
        await hud.drag("bar 0", { x: 1195, y: 300 });
        await hud.expectTwigsKept();
        await hud.press("bar 0");
        await hud.press({ x: 1195, y: 300 });
        await hud.expectTwigsKept({ isHeld: true });
      },
    );

    it("a release off the scene, after a press on it", async () => {
      const hud = await openItems();
      await hud.press("bar 0");
      await hud.drag(GROUND, "chest 5");
      await hud.expectTwigsKept();
    });
  });

  it.each([
    ["the bare page", ""],
    ["an element that fills the view", `<div style="${EVERYWHERE}"></div>`],
    ["a canvas beside the slots", `<canvas role="img" style="${AT_GROUND}"></canvas>`],
    [
      "a shape in an SVG behind the slots",
      `<svg style="${EVERYWHERE}"><circle cx="200" cy="40" r="20"></circle></svg>`,
    ],
  ])("%s is a scene", async (_, html) => {
    const hud = await openItems();
    await hud.replaceScene(html);
    await hud.drag("bar 0", GROUND);
    await hud.expectPlaces("twigs", "ground: 12");
  });

  it("a game can name its scene, which takes a drop on all but the widgets in it", async () => {
    const hud = await openItems({ scene: "#map" });
    await hud.add(
      `<div id="map" style="${AT_GROUND}"><p style="height: 40px; margin: 0">A tree</p><div role="menu" style="height: 40px"></div></div>`,
    );
    for (const place of [
      { x: 400, y: 40 },
      { x: 200, y: 60 },
    ]) {
      await hud.drag("bar 0", place);
      await hud.expectTwigsKept();
    }
    await hud.drag("bar 0", { x: 200, y: 20 });
    await hud.expectPlaces("twigs", "ground: 12");
  });

  describe("a second button", () => {
    it.each([
      ["right", "before"],
      ["right", "after"],
      ["middle", "before"],
    ])("cancels a drag: the %s one, released %s the left", async (button, order) => {
      const hud = await openItems();
      await hud.hold("bar 0", GROUND);
      await hud.page.mouse.down({ button });
      await hud.expectTwigsKept();
      for (const each of order === "before" ? [button, "left"] : ["left", button])
        await hud.page.mouse.up({ button: each });
      await hud.expectTwigsKept();
      await hud.expectGameUndisturbed();
    });

    it("cancels a click on the scene", async () => {
      const hud = await openItems();
      await hud.press("bar 0");
      await hud.hold(GROUND, GROUND);
      await hud.press(GROUND, { button: "right" });
      await hud.release();
      await hud.expectTwigsKept();
    });

    it("puts one down on a slot during a drag", async () => {
      const hud = await openItems();
      await hud.hold("bar 0", "chest 1");
      await hud.press("chest 1", { button: "right" });
      await hud.moveTo("chest 2");
      await hud.release();
      await hud.expectPlaces("twigs", "chest 1: 1", "chest 2: 11");
    });
  });

  it("an item is put back when its slot is hidden, and its buttons go", async () => {
    const hud = await openItems(TALL, PHONE);
    for (const [name, value] of [
      ["style", "display: none"],
      ["style", "visibility: hidden"],
      ["style", "opacity: 0"],
      ["style", "translate: 0 200vh"],
      ["style", "height: 0; overflow: hidden"],
      ["inert", ""],
    ]) {
      await hud.press("bar 0");
      await hud.page.locator(".ink-item-actions").waitFor();
      const parent = await hud.box.locator("..").elementHandle();
      const before = await parent.getAttribute(name);
      await parent.evaluate(
        (parent, [name, value]) => parent.setAttribute(name, value),
        [name, value],
      );
      await hud.expectTwigsKept();
      expect(await hud.page.locator(".ink-item-actions").count()).toBe(0);
      await parent.evaluate(
        (parent, [name, value]) => parent.setAttribute(name, value),
        [name, before],
      );
    }
  });

  describe("a finger in a box that scrolls", () => {
    it.each([
      ["down", TALL, { y: -70 }],
      ["sideways", WIDE, { x: -70 }],
      ["in a shadow root", { ...TALL, inShadow: true }, { y: -70 }],
    ])("scrolls %s from an item, and picks nothing up", async (_, options, way) => {
      const hud = await openItems(options, PHONE);
      await hud.swipe("bar 2", way);
      expect(await hud.scrolled()).toBeGreaterThan(30);
      await hud.expectTwigsKept();
      await hud.expectPlaces("kitcoon_nametag", "bar 2: 1");
    });

    it("drags across the way that the box scrolls", async () => {
      const hud = await openItems(TALL, PHONE);
      await hud.swipe("bar 0", { x: 60, y: 45 });
      await hud.expectPlaces("twigs", "bar 3: 12");
      expect(await hud.scrolled()).toBe(0);
    });

    it.each([
      ["the box has room for the whole grid", { ...TALL, box: { overflow: "auto" } }, ""],
      ["the game has turned panning off", TALL, ".ink-slots { touch-action: none }"],
      [
        "only the page scrolls",
        { box: {}, style: { position: "absolute" } },
        "body { height: 300vh }",
      ],
    ])("drags any way if %s", async (_, options, css) => {
      const hud = await openItems({ columns: 2, ...options }, PHONE);
      await hud.add(`<style>${css}</style>`);
      await hud.swipe("bar 3", { y: -60 });
      await hud.expectPlaces("berries", "bar 1: 7");
    });

    it.each(["bar 0", "bar 3"])(
      "taps an item, swipes from %s, and taps a far slot",
      async (from) => {
        const hud = await openItems(TALL, PHONE);
        await hud.press("bar 0");
        await hud.ghost.waitFor();
        await hud.swipe(from, { y: -130 });
        await hud.expectTwigsKept({ isHeld: true });
        await hud.press("bar 6");
        await hud.expectPlaces("twigs", "bar 6: 12");
      },
    );
  });

  describe("a tapped item stays picked up", () => {
    it("through a swipe from another slot, a panel or the scene, and a cancelled touch", async () => {
      const hud = await openItems({}, PHONE);
      await hud.add(`<div style="${AT_GROUND}; top: 100px"></div>`);
      await hud.press("bar 0");
      await hud.ghost.waitFor();
      for (const [from, way, end] of [
        ["bar 3", { y: -400 }],
        [{ x: 200, y: 140 }, { y: 100 }],
        [GROUND, { x: 100 }],
        [GROUND, {}, "touchCancel"],
      ]) {
        await hud.swipe(from, way, end);
        await hud.expectTwigsKept({ isHeld: true });
      }
    });

    it("through a pinch on the scene", async () => {
      const hud = await openItems({}, PHONE);
      await hud.press("bar 0");
      await hud.ghost.waitFor();
      await hud.fingers("touchStart", GROUND);
      await hud.fingers("touchStart", GROUND, { x: 300, y: 40 });
      await hud.release();
      await hud.expectTwigsKept({ isHeld: true });
    });

    it("through a pen's stroke on the scene", async () => {
      const hud = await openItems();
      await hud.press("bar 0");
      for (const [type, x, buttons] of [
        ["mousePressed", 200, 1],
        ["mouseMoved", 260, 1],
        ["mouseReleased", 260, 0],
      ])
        await hud.cdp.send("Input.dispatchMouseEvent", {
          type,
          x,
          y: 40,
          buttons,
          button: "left",
          pointerType: "pen",
        });
      await hud.expectTwigsKept({ isHeld: true });
    });
  });

  describe("during a finger's drag, a slot ignores", () => {
    it("a second finger", async () => {
      const hud = await openItems({}, PHONE);
      await hud.hold("bar 0", "chest 5");
      await hud.ghost.waitFor();
      await hud.fingers("touchStart", "chest 5", "bar 3");
      await hud.fingers("touchMove", "chest 5", GROUND);
      await hud.cdp.send("Input.dispatchTouchEvent", {
        type: "touchEnd",
        touchPoints: [{ ...GROUND, id: 1 }],
      });
      await hud.expectTwigsKept({ isHeld: true });
      await hud.release();
      await hud.expectPlaces("twigs", "chest 5: 12");
      await hud.expectPlaces("berries", "bar 3: 7");
      await hud.expectGameUndisturbed();
    });

    it("a mouse", async () => {
      const hud = await openItems({}, PHONE);
      await hud.hold("bar 0", "chest 5");
      await hud.ghost.waitFor();
      await hud.slot("chest 2").click();
      await hud.release();
      await hud.expectPlaces("twigs", "chest 5: 12");
    });
  });

  describe("a drag that rests at the edge of a box", () => {
    it.each([
      ["a mouse", {}],
      ["a finger", PHONE],
    ])("scrolls it both ways, by %s", async (_, device) => {
      const hud = await openItems(TALL, device);
      const moveTo = (place) =>
        device.hasTouch ? hud.touch("touchMove", place) : hud.moveTo(place);
      const { y, height } = await hud.box.boundingBox();
      const { x } = await hud.pointOf("bar 1");
      const end = await hud.box.evaluate((box) => box.scrollHeight - box.clientHeight);
      await hud.hold("bar 0", "bar 1");
      await moveTo({ x, y: y + height - 3 });
      await expect.poll(hud.scrolled).toBe(end);
      await moveTo({ x, y: y + 3 });
      await expect.poll(hud.scrolled).toBe(0);
      await moveTo({ x, y: y + height - 3 });
      await expect.poll(hud.scrolled).toBe(end);
      await moveTo("bar head");
      await hud.release();
      await hud.page.getByRole("alert").waitFor();
    });

    it("scrolls it sideways, and stops with the drag", async () => {
      const hud = await openItems(WIDE);
      const { x, width } = await hud.box.boundingBox();
      await hud.hold("bar 0", { x: x + width - 25, y: (await hud.pointOf("bar 0")).y });
      await expect.poll(hud.scrolled).toBeGreaterThan(0);
      await hud.keys("Escape");
      await hud.box.evaluate((box) => box.scrollTo(0, 0));
      await hud.frames(20);
      expect(await hud.scrolled()).toBe(0);
    });
  });
});

it("a tapped name tag is not used by a swipe that begins on its target", async () => {
  const hud = await openGestures({}, PHONE);
  await hud.press("bar 2");
  await hud.ghost.waitFor();
  await hud.swipe(KITCOON, { x: 100 });
  expect(await hud.page.evaluate(() => window.game.isNaming())).toBe(false);
  expect(await hud.ghost.count()).toBe(1);
});

it("a shaky press on a fixed slot is a click", async () => {
  const hud = await openGestures({ widgets: "plain", box: {}, fixed: true });
  const { x, y } = await hud.pointOf("bar 3");
  await hud.drag({ x: x - 8, y }, { x: x + 8, y });
  await hud.expectPlaces("berries", "bar 3: 6");
});
