import { expect, it } from "vitest";
import { withSite } from "./support";

const open = withSite();

it("the camp can be played through, and is all still there after a reload", async () => {
  const page = await open({ viewport: { width: 1000, height: 760 }, hasTouch: true }, "?camp");
  const press = (name) => page.getByRole("button", { name }).click();
  const said = (text) =>
    page.getByRole("log", { name: "What has been said" }).getByText(text).waitFor();
  const type = async (text, key = "Enter") => (
    await page.keyboard.type(text),
    page.keyboard.press(key)
  );
  const actor = (tag) => page.locator(`.actor[data-tags~="${tag}"]`);

  await press("Build a sign");
  await type("Soup at dusk");
  await press("Read the sign");
  await said("It says: Soup at dusk");

  await press("Name the kitcoon");
  await type("Mittens");
  await page.getByText("Mittens").waitFor();

  await press("Hold the lantern");
  await press("Light the lantern");
  await page.getByRole("button", { name: "Put it away" }).waitFor();
  await press("Let Wendy try it");
  await said("It belongs to Willow");

  await page.keyboard.press("t");
  await type("/wa");
  await type(" at @we");
  await type(":hea");
  await page.keyboard.press("Enter");
  await said("*waves at @Wendy ♥*");
  await page.keyboard.press("Escape");

  await page.keyboard.press("`");
  await page.getByRole("combobox", { name: "Command" }).click();
  await type("TheWorld:Sp", "Tab");
  await type('"kitc', "Tab");
  await page.keyboard.press("Enter");
  await page.keyboard.press("Escape");
  await expect.poll(() => actor("kitcoon").count()).toBe(2);

  // Away from the sign by keys, and into the pond by touch.
  await page.keyboard.down("s");
  await page.getByRole("button", { name: "Build a sign" }).waitFor();
  await page.keyboard.up("s");
  await page.touchscreen.tap(783, 360);
  await actor("swimming").waitFor();
  const breath = async () =>
    Number(await page.getByRole("progressbar").getAttribute("aria-valuenow"));
  await expect.poll(breath).toBeLessThan(11);
  await press("Deploy the floater");
  await expect.poll(breath).toBe(12);
  await page.getByRole("button", { name: "Pick up" }).waitFor();

  const isSaved = () =>
    page.evaluate(async () => /"preventUnequipping":true/.test(await window.readSave("camp")));
  await expect.poll(isSaved).toBe(true);
  await page.reload();
  await page.getByText("Mittens").waitFor();
  await said("*waves at @Wendy ♥*");
  expect([
    await actor("kitcoon").count(),
    await actor("swimming").count(),
    await page.getByRole("button", { name: "Name the kitcoon" }).count(),
  ]).toEqual([2, 1, 0]);

  // Back to the sign with a pad's stick.
  await page.evaluate(() => {
    navigator.getGamepads = () => [{ axes: [-1, -0.17], buttons: [] }];
  });
  await page.getByRole("button", { name: "Read the sign" }).waitFor();
  expect(page.errors).toEqual([]);
}, 120_000);
