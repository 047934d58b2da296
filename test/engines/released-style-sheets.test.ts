// Rules that a game may have written for the releases 65b5ce2 and f79d862.
import { describe, expect, it } from "vitest";
import { pixelAt } from "../support/images.js";
import { engine, withEngine } from "./support";

const open = withEngine();
const WORDS = { dictionaries: [{ delimiter: ":", words: ["smile", "smirk"] }] };

/** Shows one widget, and gives the page a `restyle` that replaces the game's style sheet. */
async function showWidget(name, props) {
  const page = await open();
  await page.evaluate(
    (name, props) => {
      const { h, inkpost, show } = window;
      const own = name === "Console" ? { onRun: () => "Done" } : { label: "Say" };
      document.head.append((window.sheet = document.createElement("style")));
      return show(h(inkpost[name], { ...own, ...props, style: { width: 300, margin: 20 } }));
    },
    name,
    props,
  );
  const restyle = (css) => page.evaluate((css) => void (window.sheet.textContent = css), css);

  /** The pixels of an element under a style sheet, as "r,g,b". `margin` leaves out its edges. */
  async function pixelsOf(selector, css, margin = 0) {
    await restyle(css);
    const { x, y, width, height } = await page.boxOf(selector);
    const [left, top] = [x, y].map((start) => Math.ceil(start) + margin);
    const [across, down] = [width, height].map((size) => Math.floor(size) - 2 * margin - 1);
    const shot = await page.screenshot();
    return Array.from({ length: across * down }, (_, at) =>
      String(pixelAt(shot, left + (at % across), top + Math.floor(at / across)).slice(0, 3)),
    );
  }
  return { ...page, restyle, pixelsOf };
}

/** The share of the pixels that differ by more than rounding. */
function difference(first, second) {
  const differs = (pixel, at) => {
    const other = second[at].split(",");
    return pixel.split(",").some((part, channel) => Math.abs(part - other[channel]) > 8);
  };
  return first.filter(differs).length / first.length;
}
const shareOf = (color, pixels) => pixels.filter((pixel) => pixel === color).length / pixels.length;

async function typeInto(name, props, text) {
  const page = await showWidget(name, props);
  await page.click("input");
  await page.type(text);
  return page;
}

async function showLog() {
  const page = await typeInto("Console", {}, "run");
  await page.press("Enter");
  return page;
}

describe.each([
  ["the suggestions", ".ink-field", ".ink-dropdown", () => typeInto("TextEdit", WORDS, ":sm")],
  ["the console's log", ".ink-console", "[role=log]", showLog],
])("the corner art of %s", (_, widget, box, show) => {
  it("covers nothing when a rule paints every slice of the widget", async () => {
    const page = await show();
    const unstyled = await page.pixelsOf(box, "", 4);
    const slice = `${widget} .ink-slice`;
    for (const css of [
      `${slice} { background: #fff }`,
      `#root ${slice} { background: linear-gradient(#000, #222); backdrop-filter: blur(6px) }
       ${slice} > * { background: #222 !important }
       ${slice}::after { content: ""; position: absolute; inset: 0; background: #222 }`,
    ])
      expect(difference(unstyled, await page.pixelsOf(box, css, 4)), css).toBeLessThan(0.001);
  });

  it("can be hidden, or tinted", async () => {
    const page = await show();
    const flat = `${box} { background: #0f0 !important; border-color: #0f0; color: #0f0 }
      ${box} * { visibility: hidden }`;
    const isArt = (pixel) => Number.parseInt(pixel) > 100;
    const withArt = await page.pixelsOf(box, flat, 3);
    const hidden = await page.pixelsOf(box, `${flat} ${box} + .ink-slice { display: none }`, 3);
    const tinted = await page.pixelsOf(box, `${flat} ${box} + .ink-slice { filter: invert(1) }`, 3);
    expect(withArt.filter(isArt).length).toBeGreaterThan(10);
    expect(hidden.filter(isArt)).toEqual([]);
    expect(difference(withArt, tinted)).toBeGreaterThan(0);
  });

  it("stays on the corners of a box that has a margin", async ({ skip }) => {
    const page = await show();
    skip(!(await page.evaluate(() => CSS.supports("anchor-name: --box"))));
    await page.restyle(`${box} { margin: 12px 0 0 20px }`);
    const [art, itsBox] = [await page.boxOf(`${box} + .ink-slice`), await page.boxOf(box)];
    for (const side of ["top", "right", "bottom", "left"])
      expect(art[side]).toBeCloseTo(itsBox[side], 0);
  });
});

// These depend only on which rule wins, which is the same in every engine.
describe.runIf(engine === "chromium")("the other slices", () => {
  it("a rule for a field's slice moves its frame", async () => {
    const page = await showWidget("TextEdit");
    const before = await page.boxOf(".ink-slice");
    await page.restyle(".ink-field .ink-slice { inset: -4px }");
    expect(await page.boxOf(".ink-slice")).toMatchObject({ x: before.x - 4, y: before.y - 4 });
  });

  describe("the on-screen keyboard", () => {
    const showKeyboard = () => typeInto("TextEdit", { keyboard: "always" }, "");

    it("keeps its panel in place when a rule sizes every key", async () => {
      const page = await showKeyboard();
      await page.restyle(
        ".ink-keyboard .ink-slice { position: relative; height: 30px; margin: 1px }",
      );
      expect(await page.boxOf(".ink-keyboard > .ink-slice")).toEqual(
        await page.boxOf(".ink-keyboard"),
      );
    });

    it("has a panel that a rule can move", async () => {
      const page = await showKeyboard();
      await page.restyle(".ink-keyboard > .ink-slice { inset: 6px }");
      const { x, y } = await page.boxOf(".ink-keyboard");
      expect(await page.boxOf(".ink-keyboard > .ink-slice")).toMatchObject({ x: x + 6, y: y + 6 });
    });

    it("draws a border that a rule gives its panel", async () => {
      const page = await showKeyboard();
      const css = ".ink-keyboard > .ink-slice { border: 4px solid #f0f }";
      expect(shareOf("255,0,255", await page.pixelsOf(".ink-keyboard", css))).toBeGreaterThan(0.02);
    });

    it("keeps the selected key lit when a rule paints every key", async () => {
      const page = await showKeyboard();
      await page.evaluate(() => window.inkpost.sendControl("right", { device: "gamepad" }));
      const key = ".ink-key[aria-current]";
      const pixels = (css) => page.pixelsOf(key, css, 4);
      const unstyled = await pixels("");
      expect(difference(unstyled, await pixels(".ink-key .ink-slice { background: #222 }"))).toBe(
        0,
      );
      const own = await pixels(`${key} .ink-slice { background: #00f }`);
      expect(shareOf("0,0,255", own)).toBeGreaterThan(0.5);
    });
  });

  it("the writing screen draws a border that a rule gives its panel", async () => {
    const page = await showWidget("Button");
    await page.evaluate(() => {
      const { h, inkpost, inkpostStore, show } = window;
      const store = inkpostStore.createGameStore();
      const [doer, entity] = [store.spawn("player"), store.spawn("sign")];
      store.dispatch(inkpostStore.Writeable.BeginWriting({ entity, doer }));
      return show(h(inkpost.GameProvider, { store, player: doer }, h(inkpost.WriteableScreen)));
    });
    const css = ".ink-screen > .ink-slice { border: 4px solid #f0f }";
    expect(shareOf("255,0,255", await page.pixelsOf(".ink-screen", css))).toBeGreaterThan(0.02);
  });

  it("a checkbox shows its box under its mark when a rule paints every slice", async () => {
    const page = await showWidget("Checkbox", { defaultChecked: true });
    const unstyled = await page.pixelsOf("input", "", 8);
    const css = ".ink-slice { background: #222 }";
    expect(difference(unstyled, await page.pixelsOf("input", css, 8))).toBe(0);
  });
});
