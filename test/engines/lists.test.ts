import { describe, expect, it } from "vitest";
import { EMOJI, showField } from "./field-support";
import { withEngine } from "./support";

const open = withEngine();
const openField = async (around?, props?) =>
  showField(await open(), { dictionaries: [EMOJI], ...props }, around);
const textsOf = (page, selector) =>
  page.evaluate(
    (selector) => [...document.querySelectorAll(selector)].map((each) => each.textContent),
    selector,
  );

it("is worked by the arrows, Tab and Escape", async () => {
  const field = await openField();
  await field.type(":smi");
  expect(await textsOf(field, "[role=option]")).toEqual([":smile:", ":smirk:"]);
  await field.press("ArrowDown", "Tab");
  expect(await field.shown()).toBe(":smirk:|");
  await field.type(" :par");
  await field.press("Escape", "Enter");
  expect(await field.submitted()).toEqual([":smirk: :par"]);
});

it("takes a click outside a box that clips its field, and leaves the focus there", async () => {
  const field = await openField({ overflow: "hidden", transform: "scale(0.9)" });
  await field.type(":smi");
  await field.click("[role=option]:last-child");
  await field.type("!");
  expect(await field.shown()).toBe(":smirk:!|");
});

it("scrolls to keep the highlighted word in view", async () => {
  const field = await openField(
    { "--ink-dropdown-height": "60px" },
    {
      dictionaries: [{ delimiter: ":", words: [..."abcde"].map((letter) => `sm${letter}`) }],
    },
  );
  await field.type(":sm");
  await field.press("ArrowDown", "ArrowDown", "ArrowDown", "ArrowDown");
  expect(await textsOf(field, "[aria-selected=true]")).toEqual([":sme"]);
  const [row, list] = [
    await field.boxOf("[aria-selected=true]"),
    await field.boxOf("[role=listbox]"),
  ];
  expect(row.bottom).toBeLessThanOrEqual(list.bottom + 1);
});

describe.each([
  { zoom: 1 },
  { zoom: 2 },
  { zoom: 0.75 },
  { transform: "scale(0.75)" },
  { zoom: 2, transform: "scale(0.75)" },
])("in a HUD with %j", (hud) => {
  /** The rectangle of a colour, from a screenshot: engines disagree on rectangles under zoom. */
  function patchOf({ width, height, data }, [red, green, blue]) {
    const patch = { left: width, top: height, right: 0, bottom: 0 };
    for (let at = 0; at < width * height; at++) {
      if (data[at * 4] !== red || data[at * 4 + 1] !== green || data[at * 4 + 2] !== blue) continue;
      const [x, y] = [at % width, Math.floor(at / width)];
      patch.left = Math.min(patch.left, x);
      patch.top = Math.min(patch.top, y);
      patch.right = Math.max(patch.right, x + 1);
      patch.bottom = Math.max(patch.bottom, y + 1);
    }
    return patch;
  }

  async function photographList(corner, listWidth) {
    const around = { position: "fixed", width: 200, "--ink-dropdown-width": listWidth };
    const field = await openField({ ...around, ...hud, ...corner });
    await field.evaluate(() => {
      document.head.appendChild(document.createElement("style")).textContent = `
        .ink-field-box, .ink-dropdown { border: 0 !important; border-radius: 0 !important; box-shadow: none !important }
        .ink-field-box { background: #00f !important }
        .ink-dropdown { background: #f00 !important; height: 100px }
        .ink-field-box > :not(.ink-dropdown), .ink-dropdown > * { opacity: 0 }`;
    });
    await field.type(":smi");
    await field.evaluate(() => new Promise(requestAnimationFrame));
    const shot = await field.screenshot();
    return { shot, box: patchOf(shot, [0, 0, 255]), list: patchOf(shot, [255, 0, 0]) };
  }
  const scale = hud.zoom ?? 1;
  const shrink = hud.transform ? 0.75 : 1;
  const expectNear = (found, expected) =>
    found.forEach((value, at) =>
      expect(Math.abs(value - expected[at]), `${found} for ${expected}`).toBeLessThanOrEqual(2),
    );

  it("hangs under its field, as wide as it", async () => {
    const { box, list } = await photographList({ left: 60, top: 90 }, undefined);
    expectNear(
      [list.left, list.right, list.top, list.bottom],
      [box.left, box.right, box.bottom, box.bottom + 100 * scale * shrink],
    );
  });

  it("stands on a field in the bottom right corner, whole on the screen", async () => {
    const { shot, box, list } = await photographList({ right: 5, bottom: 5 }, "300px");
    const [width, height] = [300, 100].map((side) => side * scale * shrink);
    expectNear(
      [list.left, list.right, list.top, list.bottom],
      [shot.width - width, shot.width, box.top - height, box.top],
    );
  });
});
