import { describe, expect, it } from "vitest";
import { withSite } from "../support";
import { GROUND, KITCOON, openHud, PHONE, WIDGETS } from "./items-hud";

const open = withSite();

describe.each(WIDGETS)("with %s widgets,", (widgets) => {
  const openItems = (options?, device?) => openHud(open, { widgets, ...options }, device);
  /** Only a store has targeted items. */
  const isBound = widgets === "bound";

  describe.each([
    ["a mouse", {}, {}],
    ["a finger", {}, PHONE],
    ["a mouse in a shadow root", { inShadow: true }, {}],
    ["a finger in a shadow root", { inShadow: true }, PHONE],
  ])("%s, unheard by the game,", (_, options, device) => {
    it.each(["drags", "presses twice"])("%s to move, swap, equip and drop", async (way) => {
      const hud = await openItems(options, device);
      async function move(from, to) {
        if (way === "drags") return hud.drag(from, to);
        await hud.press(from);
        await hud.ghost.waitFor();
        await hud.press(to);
      }
      await move("bar 0", "chest 5");
      await hud.expectPlaces("twigs", "chest 5: 12");
      await move("chest 0", "bar 3");
      await hud.expectPlaces("berries", "chest 0: 7");
      await move("bar 1", "bar head");
      await hud.expectPlaces("hat", "bar head: 1");
      await move("bar 3", GROUND);
      await hud.expectPlaces("flint", "ground: 4");
      expect(await hud.ghost.count()).toBe(0);

      if (isBound) {
        await move("bar 2", KITCOON);
        await expect.poll(() => hud.page.evaluate(() => window.game.isNaming())).toBe(true);
      }
      await hud.expectGameUndisturbed();
    });

    it("is told why twigs are no hat", async () => {
      const hud = await openItems(options, device);
      await hud.hold("bar 0", "bar head");
      await expect.poll(() => hud.slot("chest 5").getAttribute("data-accepts")).toBe("");
      expect(await hud.slot("bar head").getAttribute("data-accepts")).toBe(null);
      await hud.release();
      expect(await hud.page.getByRole("alert").textContent()).toBe(
        "That cannot be equipped there.",
      );
      await hud.expectPlaces("twigs", "bar 0: 12");
      await hud.expectGameUndisturbed();
    });
  });

  describe("a mouse", () => {
    it("sends with Shift, splits with Alt, and uses or lays one with the right button", async () => {
      const hud = await openItems();
      await hud.slot("chest 0").click({ modifiers: ["Shift"] });
      await hud.expectPlaces("flint", "bar 4: 4");
      await hud.slot("bar 0").click({ modifiers: ["Alt"] });
      await hud.press("chest 1", { button: "right" });
      await hud.press("chest 2");
      await hud.expectPlaces("twigs", "bar 0: 6", "chest 1: 1", "chest 2: 5");
      await hud.press("bar 1", { button: "right" });
      await hud.expectPlaces("hat", "bar head: 1");
      await hud.press("bar 3");
      await hud.press(GROUND, { button: "right" });
      expect(await hud.ghost.count()).toBe(0);
      await hud.expectPlaces("berries", "bar 3: 7");
      await hud.expectGameUndisturbed();
    });

    it("leaves the keys with the game's canvas", async () => {
      const hud = await openItems();
      await hud.press("bar 0");
      await hud.keys("ArrowLeft");
      await hud.press("bar 5");
      await hud.keys("Space");
      const keys = (await hud.heard()).filter((each) => each === "canvas keydown");
      expect(keys).toHaveLength(2);
    });

    it("takes a click that slips a few pixels as a click", async () => {
      const hud = await openItems();
      const { x, y } = await hud.pointOf("bar 0");
      await hud.drag({ x: x - 5, y }, { x: x + 5, y });
      await hud.press("bar 5");
      await hud.expectPlaces("twigs", "bar 5: 12");
    });

    it("drops nothing once Escape has ended a drag", async () => {
      const hud = await openItems();
      await hud.hold("bar 0", GROUND);
      await hud.keys("Escape");
      await hud.release();
      await hud.expectPlaces("twigs", "bar 0: 12");
      await hud.expectGameUndisturbed();
    });

    it("hides a drop from the game while a key is pressed to walk", async () => {
      const hud = await openItems();
      await hud.press("bar 0");
      await hud.hold(GROUND, GROUND);
      await hud.keys("w");
      await hud.release();
      await hud.expectPlaces("twigs", "ground: 12");
      expect((await hud.heard()).filter((each) => !each.includes("key"))).toEqual([]);
    });

    it("forgets a drag whose release went to another window", async () => {
      const hud = await openItems();
      await hud.hold("bar 0", GROUND);
      await hud.page.evaluate(() => window.dispatchEvent(new Event("blur")));
      await hud.cdp.send("Input.dispatchMouseEvent", {
        type: "mouseMoved",
        x: 210,
        y: 50,
        buttons: 0,
      });
      await hud.expectGameUndisturbed();
      await hud.expectPlaces("twigs", "bar 0: 12");
    });

    it.runIf(isBound)(
      "keeps a name tag that misses its target, and lets the game have the click",
      async () => {
        const hud = await openItems();
        await hud.press("bar 2");
        await hud.expectGameUndisturbed();
        expect(await hud.ghost.count()).toBe(1);
      },
    );

    it("does not take the release of a press that the game saw", async () => {
      const hud = await openItems();
      await hud.drag("bar 0", "bar 5");
      await hud.drag(GROUND, "bar 0");
      expect(await hud.heard()).toEqual(
        expect.arrayContaining(["window pointerup", "window mouseup"]),
      );
    });
  });

  describe("a finger", () => {
    it("uses an item with a long press, and picks nothing up", async () => {
      const hud = await openItems({}, PHONE);
      await hud.touch("touchStart", "bar 1");
      await hud.expectPlaces("hat", "bar head: 1");
      await hud.release();
      await hud.expectGameUndisturbed();
      expect(await hud.ghost.count()).toBe(0);
    });

    it("has buttons to use, split, send and drop", async () => {
      const hud = await openItems({}, PHONE);
      async function choose(place, ...names) {
        await hud.press(place);
        for (const name of names) await hud.page.getByRole("button", { name, exact: true }).tap();
      }
      await choose("bar 3", "Eat");
      await hud.expectPlaces("berries", "bar 3: 6");
      await choose("bar 0", "Split", "Send");
      await hud.expectPlaces("twigs", "bar 0: 6", "chest 1: 6");
      await choose("bar 1", "Drop");
      await hud.expectPlaces("hat", "ground: 1");
      await hud.expectGameUndisturbed();
    });

    it("finds no slot under those buttons", async () => {
      const hud = await openItems({}, PHONE);
      await hud.press("bar 3");
      const { y, height } = await hud.page.locator(".ink-item-actions").boundingBox();
      expect(y).toBeGreaterThanOrEqual(0);
      // Around a plain grid, the panel is the game's own.
      const chest = hud.page.locator(isBound ? "#chest" : "#chest .ink-slots");
      expect(y + height).toBeLessThanOrEqual((await chest.boundingBox()).y);
    });

    it("loses nothing when the system takes the touch", async () => {
      const hud = await openItems({}, PHONE);
      await hud.hold("bar 0", GROUND);
      await hud.ghost.waitFor();
      await hud.touch("touchCancel");
      await hud.ghost.waitFor({ state: "detached" });
      await hud.expectPlaces("twigs", "bar 0: 12");
    });

    it("drags while another steers, and the game hears only the one that steers", async () => {
      const hud = await openItems({}, PHONE);
      const send = (type, ...touchPoints) =>
        hud.cdp.send("Input.dispatchTouchEvent", { type, touchPoints });
      const [from, to] = [await hud.pointOf("bar 0"), await hud.pointOf("chest 5")];
      const [thumb, finger] = [
        { ...GROUND, id: 1 },
        { ...to, id: 0 },
      ];
      await send("touchStart", { ...from, id: 0 });
      await send("touchMove", finger);
      await hud.ghost.waitFor();
      await send("touchStart", finger, thumb);
      await send("touchMove", finger, { ...thumb, y: 80 });
      await hud.page.evaluate(() => new Promise(requestAnimationFrame));
      const { y, height } = await hud.ghost.boundingBox();
      expect(y + height / 2).toBeCloseTo(to.y, 0);
      await send("touchEnd", finger);
      await hud.expectPlaces("twigs", "chest 5: 12");
      await hud.release();
      expect((await hud.heard()).filter((each) => each.startsWith("window"))).toEqual(
        ["pointerdown", "touchstart", "pointerup", "touchend"].map((type) => `window ${type}`),
      );
    });

    it("leaves no tooltip behind, its own or the keyboard's", async () => {
      const hud = await openItems({}, PHONE);
      await hud.slot("bar 0").focus();
      await expect.poll(hud.tooltips).toEqual(["twigs"]);
      await hud.press("bar 1");
      await hud.press("bar 5");
      await hud.expectPlaces("hat", "bar 5: 1");
      expect(await hud.tooltips()).toEqual([]);
    });
  });

  describe("the keyboard", () => {
    it.each([false, true])(
      "moves, splits, sends, uses and drops (shadow root: %s)",
      async (inShadow) => {
        const hud = await openItems({ inShadow });
        await hud.slot("bar 0").focus();
        await hud.keys(
          "Backspace",
          "ArrowRight",
          "ArrowRight",
          "ArrowRight",
          "ArrowRight",
          "Enter",
        );
        await hud.expectPlaces("twigs", "bar 0: 6", "bar 4: 6");
        await hud.keys("Shift+Enter", "Home", "Delete", "ArrowRight", "Space");
        await hud.expectPlaces("twigs", "chest 1: 6", "ground: 6");
        await hud.expectPlaces("hat", "bar head: 1");
        await hud.keys("Digit4");
        await hud.expectPlaces("berries", "bar 3: 6");
        await hud.expectGameUndisturbed();
      },
    );

    it("takes a number key from the canvas that has the focus", async () => {
      const hud = await openItems();
      await hud.keys("Digit2");
      await hud.expectPlaces("hat", "bar head: 1");
      await hud.expectGameUndisturbed();
    });

    it("carries an item from the chest to the bar, one tab stop each", async () => {
      const hud = await openItems();
      await hud.keys("Tab", "Enter", "Tab", "Tab", "Enter");
      await hud.expectPlaces("flint", "bar 0: 4");
    });

    it("follows the slots from right to left", async () => {
      const hud = await openItems({ dir: "rtl" });
      expect((await hud.pointOf("bar 1")).x).toBeLessThan((await hud.pointOf("bar 0")).x);
      await hud.slot("bar 3").focus();
      await hud.keys("Enter", "ArrowLeft", "Enter");
      await hud.expectPlaces("berries", "bar 4: 7");
    });

    it("goes up and down a bar that has wrapped to fit a phone", async () => {
      const hud = await openItems({}, { viewport: PHONE.viewport });
      const { x, width } = await hud.page.locator("#bar").boundingBox();
      expect([x >= 0, x + width <= 375]).toEqual([true, true]);
      await hud.slot("bar 3").focus();
      await hud.keys("Enter", "ArrowDown", "Enter");
      // The bound bar's second row is short, because its equipment wraps by itself.
      await hud.expectPlaces("berries", isBound ? "bar 7: 7" : "bar 9: 7");
    });
  });

  it("one tooltip shows, for the slot last hovered or focused", async () => {
    const hud = await openItems();
    await hud.slot("bar 0").focus();
    await hud.moveTo("chest 0");
    await expect.poll(hud.tooltips).toEqual(["flint"]);
    await hud.keys("ArrowRight");
    await expect.poll(hud.tooltips).toEqual(["hat"]);
    await hud.keys("Escape");
    await expect.poll(hud.tooltips).toEqual([]);
  });

  it.each([
    ["a HUD scaled by a transform", { style: { transform: "scale(0.6)" } }],
    ["a zoomed HUD", { style: { zoom: 1.4 } }],
    ["a right-to-left HUD", { dir: "rtl" }],
    ["a modal dialog", { inDialog: true }],
  ])(
    "in %s, the tooltip is over its slot and the dragged icon under the pointer",
    async (_, options) => {
      const hud = await openItems(options);
      const slot = await hud.slot("bar 3").boundingBox();
      await hud.moveTo("bar 3");
      const tooltip = await hud.page.getByRole("tooltip").boundingBox();
      expect(Math.abs(tooltip.x + tooltip.width / 2 - slot.x - slot.width / 2)).toBeLessThan(2);
      expect(Math.abs(slot.y - tooltip.y - tooltip.height - 6)).toBeLessThan(2);

      const { x, y } = await hud.pointOf("chest 5");
      const clip = { x: x - 4, y: y - 4, width: 8, height: 8 };
      await hud.hold("bar 3", "chest 5");
      const ghost = await hud.ghost.boundingBox();
      expect(ghost.width).toBeCloseTo(slot.width, 0);
      expect(ghost.x + ghost.width / 2).toBeCloseTo(x, 0);
      expect(ghost.y + ghost.height / 2).toBeCloseTo(y, 0);
      // Nothing covers it, if hiding it changes the picture.
      const picture = await hud.page.screenshot({ clip });
      await hud.ghost.evaluate((ghost) => (ghost.style.opacity = "0"));
      expect(picture.equals(await hud.page.screenshot({ clip }))).toBe(false);
      await hud.release();
      await hud.expectPlaces("berries", "chest 5: 7");
    },
  );
});
