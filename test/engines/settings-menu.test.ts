import { beforeAll, describe, expect, it } from "vitest";
import { withEngine } from "./support";

const open = withEngine();
let page;
beforeAll(async () => void (page = await open()));

/** Shows a widget in a form with a reset button. With `isStuck`, the game ignores every change. */
const show = (name, props, { dir = "ltr", isStuck = false } = {}) =>
  page.evaluate(
    (name, props, dir, isStuck) => {
      const { h, show, inkpost } = window;
      return show(
        h(
          "form",
          { key: Math.random(), dir, style: { width: 424, margin: 20 } },
          h(inkpost[name], { label: "It", ...props, ...(isStuck && { onChange() {} }) }),
          h("button", { type: "reset" }, "Reset"),
        ),
      );
    },
    name,
    props,
    dir,
    isStuck,
  );

const send = (control) =>
  page.evaluate((control) => {
    document.querySelector("input").focus();
    window.flushSync(() => window.inkpost.sendControl(control));
  }, control);

describe.each(["ltr", "rtl"])("a slider in %s", (dir) => {
  const RANGE = { min: 10, max: 30 };
  const [forward, sign] = dir === "ltr" ? ["Right", 1] : ["Left", -1];
  // The form starts at 20, and the thumb's middle travels 400 px.
  const xOf = (value) => 232 + sign * (value - 20) * 20;

  async function expectAt(value) {
    const read = () =>
      page.evaluate((dir) => {
        const boxOf = (part) =>
          document.querySelector(`[data-part=${part}]`).getBoundingClientRect();
        const [thumb, fill] = [boxOf("sliderThumb"), boxOf("sliderFill")];
        const places = [thumb.x + thumb.width / 2, dir === "ltr" ? fill.right : fill.left];
        return [document.querySelector("input").valueAsNumber, ...places.map(Math.round)];
      }, dir);
    await expect.poll(read).toEqual([value, xOf(value), xOf(value)]);
  }

  it("is drawn where the pointer, a key, a pad, code and a reset put it", async () => {
    await show("Slider", { ...RANGE, defaultValue: 15 }, { dir });
    await expectAt(15);
    const { y, height } = await page.boxOf("input");
    await page.drag("[data-part=sliderThumb]", { x: xOf(28), y: y + height / 2 });
    await expectAt(28);
    await send(forward.toLowerCase());
    await expectAt(29);
    await page.press("ArrowDown");
    await expectAt(28);
    await page.evaluate(() => void (document.querySelector("input").value = "12"));
    await expectAt(12);
    await page.evaluate(() => document.querySelector("input").stepDown(2));
    await expectAt(10);
    await page.click("button");
    await expectAt(15);
    expect(await page.errors()).toEqual([]);
  });

  it("stays where the game holds it", async () => {
    await show("Slider", { ...RANGE, value: 25 }, { dir, isStuck: true });
    await send("left");
    await page.press("Home");
    await expectAt(25);
  });
});

it("a checkbox's mark follows the pointer, a key, a pad and a reset", async () => {
  const isMarked = () =>
    page.evaluate(
      () =>
        getComputedStyle(document.querySelector("[data-part=checkboxMark]")).visibility ===
        "visible",
    );
  await show("Checkbox", {});
  const marks = [await isMarked()];
  for (const act of [
    () => page.click(".ink-checkbox > :last-child"),
    () => send("accept"),
    () => page.press(" "),
    () => page.click("button"),
  ]) {
    await act();
    marks.push(await isMarked());
  }
  expect(marks).toEqual([false, true, false, true, false]);
});

it("a bumper moves the focus from the panel that it hides to the new tab", async () => {
  await page.evaluate(() => {
    const { h, show, inkpost } = window;
    const tabs = ["A", "B"].map((id) => ({ id, label: id, content: h(inkpost.Slider) }));
    return show(h(inkpost.Dialog, { title: "Menu" }, h(inkpost.Tabs, { tabs })));
  });
  await send("next");
  expect(await page.evaluate(() => document.activeElement.textContent)).toBe("B");
});

it.each(["Slider", "Checkbox"])("a %s that Tab reaches has a focus ring", async (name) => {
  await show(name, {});
  await page.evaluate(() => document.querySelector("button").focus());
  await page.press("Shift+Tab");
  const ring = () =>
    page.evaluate(() => getComputedStyle(document.querySelector("input")).outlineStyle);
  await expect.poll(ring, { timeout: 3000 }).toBe("solid");
});
