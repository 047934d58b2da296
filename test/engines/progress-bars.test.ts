import { expect, it } from "vitest";
import { drawImage, pixelAt, toDataUrl, toPng } from "../support/images.js";
import { withEngine } from "./support";

const open = withEngine();
const LENGTH = 100;
const solid = (color) => toDataUrl(toPng(drawImage(8, 8, () => color)));
// Half transparent, so that an overlap shows as well as a gap.
const fill = {
  cap: solid([255, 0, 0, 128]),
  filler: solid([0, 255, 0, 128]),
  endCap: solid([0, 0, 255, 128]),
};
const clear = solid([0, 0, 0, 0]);
const BARS = [
  {},
  { reverse: true },
  { dir: "rtl" },
  { dir: "rtl", reverse: true },
  { orientation: "vertical" },
  { orientation: "vertical", reverse: true },
].map((props, at) => ({
  ...props,
  fill,
  cap: clear,
  filler: clear,
  max: LENGTH,
  [props.orientation ? "height" : "width"]: LENGTH,
  style: { position: "fixed", left: 120 * at, top: 0 },
}));

/** Shows the bars. With a `wobble`, they go on changing in each frame, by too little to be seen. */
function showBars(page, value, wobble) {
  return page.evaluate(
    async (bars, value, wobble) => {
      const { h, inkpost, show } = window;
      const turn = (window.turn = {});
      let frame = 0;
      const draw = () => {
        const shown = value + wobble * (frame++ % 2);
        return show(...bars.map((props) => h(inkpost.ProgressBar, { ...props, value: shown })));
      };
      await draw();
      void (async () => {
        while (wobble && window.turn === turn) await draw();
      })();
    },
    BARS,
    value,
    wobble,
  );
}

/** The colours along each bar. */
async function readBars(page, ratio) {
  const shot = await page.screenshot();
  return BARS.map(({ orientation, style: { left } }) =>
    Array.from({ length: LENGTH * ratio }, (_, at) =>
      pixelAt(shot, left * ratio + (orientation ? 4 : at), orientation ? at : 4)
        .slice(0, 3)
        .map((part) => Math.round(part / 64))
        .join(""),
    ).join(" "),
  );
}

const countSliding = (page) =>
  page.evaluate(() => document.querySelectorAll("[data-sliding]").length);

it.each([1, 1.25])(
  "a bar that changes in every frame looks as it does at rest, at the ratio %s",
  async (ratio) => {
    const page = await open({ ratio });
    for (const value of [60, 100, 16, 0]) {
      await showBars(page, value, value ? -0.001 : 0.001);
      await expect.poll(() => countSliding(page)).toBe(BARS.length);
      const moving = await readBars(page, ratio);
      await showBars(page, value, 0);
      await expect.poll(() => countSliding(page)).toBe(0);
      expect(moving, `at ${value}`).toEqual(await readBars(page, ratio));
    }
    expect(await page.errors()).toEqual([]);
  },
);

it("a sliding bar tells its value at once, and follows a change of its length", async () => {
  const page = await open();
  const read = () =>
    page.evaluate(() => {
      const bar = document.querySelector(".ink-progress");
      const { right } = bar.querySelector(".ink-progress-slide > span").getBoundingClientRect();
      return [bar.getAttribute("aria-valuenow"), right].map(Math.round);
    });
  await showBars(page, 80, 0.001);
  await expect.poll(() => countSliding(page)).toBe(BARS.length);
  await showBars(page, 10, 0.001);
  expect(await read()).toEqual([10, 10]);
  await page.evaluate(() =>
    document.head.insertAdjacentHTML(
      "beforeend",
      "<style>.ink-progress { min-width: 500px !important }</style>",
    ),
  );
  await expect.poll(read).toEqual([10, 50]);
});
