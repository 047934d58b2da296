import { expect, it } from "vitest";
import { focusOn } from "./field-support";
import { withEngine } from "./support";

const open = withEngine();
const titlesOn = (page) =>
  page.evaluate(() =>
    [...document.querySelectorAll("dialog[open] h2")].map((title) => title.textContent),
  );

/** A button that opens "Paused", in which one opens "Sure?". */
async function openMenu() {
  const page = await open();
  await page.evaluate(() => {
    const { h, show } = window;
    const { Button, Dialog } = window.inkpost;
    const button = (id, depth) => h(Button, { id, onClick: () => draw(depth) }, id);
    const dialog = (title, depth, ...content) =>
      h(Dialog, { title, onClose: () => draw(depth - 1) }, ...content);
    const draw = (depth) =>
      show(
        button("Pause", 1),
        depth > 0 && dialog("Paused", 1, button("Resume", 0), button("Quit", 2)),
        depth > 1 && dialog("Sure?", 2, button("Stay", 1)),
      );
    return draw(0);
  });
  await page.click("#Pause");
  await expect.poll(() => focusOn(page)).toBe("Resume");
  return page;
}

it("Tab never reaches what is behind a dialog", async () => {
  const page = await openMenu();
  const visited = [];
  for (const key of ["Tab", "Shift+Tab", "Shift+Tab", "Tab", "Tab", "Tab", "Tab"]) {
    await page.press(key);
    visited.push(await focusOn(page));
  }
  expect(visited.slice(0, 2)).toEqual(["Quit", "Resume"]);
  expect(visited).not.toContain("Pause");
});

it("Escape closes stacked dialogs one by one, and each gives the focus back", async () => {
  const page = await openMenu();
  await page.press("Tab", "Enter");
  await expect.poll(() => focusOn(page)).toBe("Stay");
  expect(await titlesOn(page)).toEqual(["Paused", "Sure?"]);
  await page.press("Escape");
  await expect.poll(() => focusOn(page)).toBe("Quit");
  expect(await titlesOn(page)).toEqual(["Paused"]);
  await page.press("Escape");
  await expect.poll(() => focusOn(page)).toBe("Pause");
  expect([await titlesOn(page), await page.errors()]).toEqual([[], []]);
});

it("a click does not reach the dialog beneath", async () => {
  const page = await openMenu();
  await page.click("#Quit");
  await expect.poll(() => titlesOn(page)).toEqual(["Paused", "Sure?"]);
  await page.evaluate(() => (document.querySelectorAll("dialog")[1].style.translate = "0 200px"));
  await page.click("#Resume");
  expect(await titlesOn(page)).toEqual(["Paused", "Sure?"]);
});
