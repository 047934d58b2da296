import { expect, it } from "vitest";
import { withSite } from "../support";

const open = withSite();
const styleOf = (page, selector, property) =>
  page
    .locator(selector)
    .first()
    .evaluate((element, property) => getComputedStyle(element)[property], property);

it("the on-screen keyboard works by touch, and no touch on a widget reaches the game", async () => {
  const page = await open({ hasTouch: true }, "?camp");
  const chat = page.getByRole("combobox", { name: "Chat" });
  await page.evaluate(() => {
    window.heard = [];
    for (const type of ["touchstart", "pointerdown", "mousedown", "click"])
      window.addEventListener(type, () => window.heard.push(type));
  });
  await chat.tap();
  await page.evaluate(() => window.inkpost.sendControl("down"));
  for (const name of ["h", "i"]) await page.getByRole("button", { name, exact: true }).tap();
  expect(await page.locator(":focus").inputValue()).toBe("hi");
  expect(await page.evaluate(() => window.heard)).toEqual([]);

  await page.touchscreen.tap(200, 300);
  expect(await page.evaluate(() => window.heard)).toContain("touchstart");
});

it("a bar's fill does not slide under reduced motion", async () => {
  const page = await open({ reducedMotion: "no-preference" }, "?camp");
  expect(await styleOf(page, ".ink-progress-fill", "transitionDuration")).toBe("0.15s");
  await page.emulateMedia({ reducedMotion: "reduce" });
  expect(await styleOf(page, ".ink-progress-fill", "transitionDuration")).toBe("0s");
});

it("forced colours put outlines and solid colours in place of the art", async () => {
  const page = await open({ forcedColors: "active" }, "?camp");
  expect(await styleOf(page, ".ink-button .ink-slice-middle", "backgroundImage")).toBe("none");
  expect(await styleOf(page, ".ink-button .ink-slice", "outlineStyle")).toBe("solid");
  expect(await styleOf(page, ".ink-field-frame", "backgroundColor")).toBe("rgb(255, 255, 255)");
  expect(await styleOf(page, ".ink-progress-fill", "backgroundColor")).not.toMatch(
    /, 0\)$|^rgb\(255, 255, 255\)$/,
  );
});
