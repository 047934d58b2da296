import { describe, expect, it } from "vitest";
import { pixelAt } from "../support/images.js";
import { contrastOf } from "../support/legibility.js";
import { fieldOn, focusOn, showField } from "./field-support";
import { withEngine } from "./support";

const open = withEngine();
const countOf = (page, selector) =>
  page.evaluate((selector) => document.querySelectorAll(selector).length, selector);
/** Sends a control each frame, as a pad does. */
const sendControls = (page, ...controls) =>
  page.evaluate(async (controls) => {
    for (const control of controls) {
      window.flushSync(() => window.inkpost.sendControl(control));
      await new Promise(requestAnimationFrame);
    }
  }, controls);

describe.each([true, false])("the writing screen (modal: %s)", (modal) => {
  async function openScreen() {
    const page = await open();
    await page.evaluate((modal) => {
      const { h, show, inkpost } = window;
      const { createGameStore, Writeable } = window.inkpostStore;
      const store = createGameStore();
      const [doer, entity] = ["player", "sign"].map((prefab) => store.spawn(prefab));
      window.readSign = () => store.get(entity, Writeable).text;
      const onClick = () => store.dispatch(Writeable.BeginWriting({ entity, doer }));
      return show(
        h(
          inkpost.GameProvider,
          { store, player: doer },
          h(inkpost.Button, { onClick }, "Write"),
          h(inkpost.WriteableScreen, { modal, fieldProps: { dictionaries: [["beefalo"]] } }),
        ),
      );
    }, modal);
    await page.click("button");
    await expect.poll(() => countOf(page, "dialog[open]")).toBe(1);
    return fieldOn(page);
  }

  it("takes the typing, saves it and gives the focus back", async () => {
    const screen = await openScreen();
    await screen.type("Keep out");
    await screen.press("Control+Enter");
    expect(await screen.evaluate(() => window.readSign())).toBe("Keep out");
    await expect.poll(() => focusOn(screen)).toBe("Write");
    expect(await screen.errors()).toEqual([]);
  });

  it("closes its list at the first Escape, and itself at the second", async () => {
    const screen = await openScreen();
    await screen.type("beef");
    expect(await countOf(screen, "[role=option]")).toBe(1);
    await screen.press("Escape");
    expect([await countOf(screen, "[role=option]"), await screen.shown()]).toEqual([0, "beef|"]);
    await screen.press("Escape");
    expect(await countOf(screen, "dialog")).toBe(0);
    await expect.poll(() => focusOn(screen)).toBe("Write");
  });

  it("is opened again by Enter, which it does not type", async () => {
    const screen = await openScreen();
    await screen.press("Escape");
    await expect.poll(() => focusOn(screen)).toBe("Write");
    await screen.press("Enter", "a");
    expect(await screen.shown()).toBe("a|");
  });
});

describe("the on-screen keyboard", () => {
  it("types by clicks, and leaves the focus in its field", async () => {
    const field = await showField(await open(), { keyboard: "always", defaultValue: "a" });
    await field.click(".ink-keyboard-row:not([hidden]) .ink-key");
    await field.type("z");
    expect(await field.shown()).toBe("aqz|");
    expect(await field.errors()).toEqual([]);
  });

  it("is worked by a pad", async () => {
    const field = await showField(await open());
    await sendControls(field, "accept", "accept", "right", "accept", "accept", "erase");
    await sendControls(field, "previous", "space", "menu");
    expect(await field.submitted()).toEqual(["q w"]);
  });

  it.each(
    [{ top: 10 }, { bottom: 10 }].flatMap((edge) =>
      [1, 2, 0.75].map((zoom) => ({ ...edge, zoom })),
    ),
  )("is on the screen and clear of a field at %j", async (place) => {
    const field = await showField(
      await open(),
      { keyboard: "always" },
      { position: "fixed", ...place },
    );
    const covered = await field.evaluate(() => {
      const found = new Set();
      const keyboard = document.querySelector(".ink-keyboard");
      // By hits, because engines disagree on rectangles under zoom.
      const hitsOn = (element) => {
        let count = 0;
        for (let y = 0; y < innerHeight; y += 10)
          for (let x = 0; x < innerWidth; x += 15) {
            const hit = document.elementFromPoint(x, y);
            found.add(hit?.closest(".ink-key"));
            if (hit === element) count++;
          }
        return count;
      };
      const beside = hitsOn(document.activeElement);
      const unreachable = [...keyboard.querySelectorAll(".ink-key")].filter(
        (key) => !found.has(key),
      );
      keyboard.style.pointerEvents = "none";
      return { keys: unreachable.length, field: hitsOn(document.activeElement) - beside };
    });
    expect(covered).toEqual({ keys: 0, field: 0 });
  });
});

it.each(["light", "dark"])("the whole of a pad's key stands out in the %s theme", async (theme) => {
  const page = await open();
  await page.evaluate((theme) => (document.documentElement.dataset.inkTheme = theme), theme);
  await showField(page, { keyboard: "always" });
  const shot = await page.screenshot();
  async function faceOf(selector) {
    const { x, y, width, height } = await page.boxOf(selector);
    // Clear of both the ring and the letter.
    return pixelAt(shot, Math.round(x + width / 4), Math.round(y + height / 2));
  }
  const lit = await faceOf(".ink-key[aria-current]");
  const neighbour = await faceOf(".ink-key[aria-current] + .ink-key");
  expect(contrastOf(lit, neighbour)).toBeGreaterThan(4.5);
});
