import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { startChild, temporaryFolder } from "../../support/child";
import { openCamp, plugInPad } from "./camper";
import { withSite } from "../support";

const open = withSite();
const PATIENTLY = { timeout: 120_000 };
const RIGHT_CLICK = { button: "right" };

describe("alone", PATIENTLY, () => {
  it("is played through with a mouse, and is all still there after a reload", async () => {
    const camp = await openCamp(open);
    const { page, button, slot, expectIn, me, bubble, drag, enter } = camp;

    await camp.sapling(1).click();
    await expectIn("bar 4", /^Twigs, 2/);
    await slot("bar 4").click(RIGHT_CLICK);
    await page.getByText("A sign takes 4 twigs.").first().waitFor();
    await camp.sapling(0).click();
    await expectIn("bar 4", /^Twigs, 4/);
    await slot("bar 4").click(RIGHT_CLICK);
    await enter("Soup at dusk");
    await expectIn("bar 4", /^Empty/);
    await button("Read").click();
    await camp.toast("Soup at dusk").waitFor();

    await drag(slot("bar 3"), button("Offer amulet"));
    await bubble("It won't go on Wendy. It belongs to Willow.").waitFor();
    await slot("bar 3").click();
    await page.locator(".camp-aim", { hasText: "Offer amulet" }).waitFor();
    await page.keyboard.press("Escape");
    await slot("bar 3").click(RIGHT_CLICK);
    await me(' [data-worn="amulet"]').waitFor();

    await button("Open").click();
    await drag(slot("chest 0"), slot("bar head"));
    await me(' [data-worn="hat"]').waitFor();
    await drag(slot("chest 1"), slot("bar body"));
    await page.getByText("Only its owner can equip that.").first().waitFor();
    await expectIn("chest 1", /Belongs to Wendy/);
    await page.getByRole("group", { name: "Chest" }).getByLabel("Close").click();

    await slot("bar 1").click(RIGHT_CLICK);
    await slot("bar hands").click(RIGHT_CLICK);
    await page.locator('.camp-light[data-from="lantern"]').waitFor();

    // The kitcoon will not hold still for a test's aim.
    await slot("bar 0").click();
    await camp.actors("kitcoon").getByRole("button").dispatchEvent("pointerdown", { button: 0 });
    await enter("Mittens");
    await camp.nameplate("Mittens").waitFor();
    await expectIn("bar 0", /^Empty/);

    const pond = await camp.centreOf(page.locator(".camp-pond"));
    await page.mouse.click(pond.x, pond.y);
    await me('[data-tags~="swimming"] [data-worn="floater"]').waitFor();
    await expectIn("bar 0", /^Lantern/);

    await page.reload();
    await camp.nameplate("Mittens").waitFor();
    await me('[data-tags~="swimming"] [data-worn="hat"]').waitFor();
    await expectIn("bar hands", /^Floater/);
    expect(await camp.actors("sign").count()).toBe(1);
    expect(page.errors).toEqual([]);
  });

  it("is played with the keyboard, which also reaches the chat, the console and the menu", async () => {
    const camp = await openCamp(open);
    const { page, expectIn, enter } = camp;
    async function press(...keys) {
      for (const key of keys) await page.keyboard.press(key);
    }

    await camp.walk(["KeyS", "KeyA"], ".ink-prompt-button", "E Gather twigs");
    await press("e");
    await expectIn("bar 4", /^Twigs, 2/);
    await press("2");
    await expectIn("bar hands", /^Lantern/);
    await press("Tab", "Home", "Enter", "ArrowRight", "Enter");
    await expectIn("bar 1", /^Name tag/);
    await press("Delete", "Escape");
    await camp.prompt("E Pick up").waitFor();
    await press("e");
    await expectIn("bar 0", /^Name tag/);

    await press("t");
    await enter("/wave at Wendy");
    await camp.logged("*waves at Wendy*").waitFor();
    await press("Escape", "`");
    await enter('TheWorld:SpawnPrefab("kitcoon", -6, 1)');
    await expect.poll(() => camp.actors("kitcoon").count()).toBe(2);

    await press("`", "1");
    await enter("Soot");
    await camp.nameplate("Soot").waitFor();

    await press("Escape", "Shift+Tab", "ArrowRight", "Tab", "Tab", " ");
    await page.locator('.ink-slot [data-images="ready"]').first().waitFor();
    await press("Shift+Tab", "Shift+Tab", "Home", "Tab", "Tab", "Tab", "Tab", "Enter");
    await page.getByRole("dialog", { name: "Start a new camp?" }).waitFor();
    await press("Tab", "Enter");
    await expectIn("bar 4", /^Empty/);
    expect(await camp.actors("kitcoon").count()).toBe(1);
    expect(page.errors).toEqual([]);
  });

  it("is played with a pad, which also reaches the chat and the menu", async () => {
    const camp = await openCamp(open);
    const { page, expectIn } = camp;
    const pad = await plugInPad(page);

    await pad.walk([-1, 1], "Gather twigs");
    await pad.press("A");
    await expectIn("bar 4", /^Twigs, 2/);
    await pad.walk([1, 0.5], "Gather twigs");
    await pad.press("A");
    await expectIn("bar 4", /^Twigs, 4/);
    await pad.press("RB", "RB", "Y");
    await expectIn("bar hands", /^Lantern/);
    await pad.press("RB", "A", "LB", "A");
    await expectIn("bar 1", /^Floater/);

    await pad.press("RB", "RB", "RB", "Y");
    await page.getByRole("dialog", { name: "Write on the sign" }).waitFor();
    await pad.press("A", "Start");
    await camp.button("Read").waitFor();

    await pad.press("B");
    await pad.walk([0, -1], "A Open");
    await pad.press("A");
    await page.locator(".ink-container .ink-slot:focus").waitFor();
    await pad.press("Y");
    await expectIn("bar head", /^Straw hat/);
    await pad.press("B");
    await camp.prompt("A Open").waitFor();

    await pad.press("X", "A", "Start");
    await camp.bubble(/^q$/).waitFor();
    await pad.press("Start");
    await page.getByRole("cell", { name: "Left stick" }).waitFor();
    await pad.press("B", "RB");
    await page.locator(".ink-inventory-bar .ink-slot:focus").waitFor();
    expect(page.errors).toEqual([]);
  });

  it("has settings for the size of text, the skin and the language", async () => {
    const camp = await openCamp(open);
    const { page, button, expectIn } = camp;
    const pad = await plugInPad(page);
    const textSize = () =>
      page
        .locator(".ink-chat input")
        .evaluate((field) => parseFloat(getComputedStyle(field).fontSize));
    const sizeAtFirst = await textSize();

    await pad.press("Start", "RB", "Down", "Right", "Right");
    await expect.poll(textSize).toBeCloseTo(1.2 * sizeAtFirst);
    await page.getByRole("checkbox", { name: "Pixel art" }).check();
    await page.locator('.ink-slot [data-images="ready"]').first().waitFor();
    await page.getByRole("checkbox", { name: "Deutsch" }).check();
    await page.getByRole("tab", { name: "Spiel" }).click();
    await button("Weiter").click();

    await camp.logged("Es dämmert.").waitFor();
    await camp.slot("bar 1").hover();
    await page.getByRole("tooltip").getByText("In der Hand leuchtet sie den Weg.").waitFor();
    await pad.walk([-1, 1], "Zweige sammeln");
    await pad.press("A");
    await expectIn("bar 4", /^Zweige, 2, Fach 5/);
    await page.keyboard.press("5");
    await page.getByText("Für ein Schild brauchst du 4 Zweige.").first().waitFor();
    await pad.walk([1, 0.5], "Zweige sammeln");
    await pad.press("A");
    await expectIn("bar 4", /^Zweige, 4/);
    await page.keyboard.press("5");
    const sign = page.getByRole("dialog", { name: "Beschrifte das Schild" });
    await sign.getByRole("button", { name: "Zufall" }).click();
    expect(await sign.getByRole("textbox").inputValue()).toMatch(/Lager|Teich|Abend|Platz/);
    expect(page.errors).toEqual([]);
  });

  it("is played by touch, and fills a phone either way up", async () => {
    const upright = { width: 360, height: 700 };
    const camp = await openCamp(open, { hasTouch: true, viewport: upright });
    const { page, button, slot, expectIn } = camp;

    await camp.sapling(1).tap();
    await expectIn("bar 4", /^Twigs, 2/);
    await slot("bar 1").tap();
    await button("Equip").tap();
    await expectIn("bar hands", /^Lantern/);
    await button("Open").tap();
    await slot("chest 0").waitFor();
    await slot("bar 4").tap();
    await slot("chest 5").tap();
    await expectIn("chest 5", /^Twigs, 2/);
    await button("Open the chat").tap();
    await camp.enter("Hello");
    await camp.bubble("Hello").waitFor();

    for (const viewport of [upright, { width: 700, height: 360 }]) {
      await page.setViewportSize(viewport);
      expect(await page.locator(".camp-scene").boundingBox()).toEqual({ x: 0, y: 0, ...viewport });
      const outOfReach = await page
        .locator(".ink-slot, .camp-hud .ink-button, .camp-hud input")
        .evaluateAll((controls) =>
          controls.flatMap((control) => {
            const { x, y, width, height } = control.getBoundingClientRect();
            const onTop = document.elementFromPoint(x + width / 2, y + height / 2);
            return control.contains(onTop) ? [] : control.getAttribute("aria-label");
          }),
        );
      expect(outOfReach).toEqual([]);
    }
    expect(page.errors).toEqual([]);
  });

  it("opens the save of the first release", async () => {
    const save = readFileSync("test/fixtures/format-1-camp.json", "utf8");
    const page = await open();
    await page.evaluate(async (save) => {
      const { createGameStore, createIndexedDbStorage, startAutosave } = window.inkpostStore;
      const store = createGameStore();
      const autosave = startAutosave(store, { storage: createIndexedDbStorage(), key: "camp" });
      await autosave.loaded;
      store.load(save);
      await autosave.stop();
    }, save);
    const camp = await openCamp(async (_, query) => (await page.goto(page.url() + query), page));

    await camp.nameplate("Mittens").waitFor();
    await camp.logged("Willow: Good night, @Wendy ★").waitFor();
    await camp.expectIn("bar hands", /^Floater/);
    await camp.expectIn("bar head", /^Empty/);
    await camp.button("Read").click();
    await camp.toast("Soup at dusk").waitFor();
    expect(page.errors).toEqual([]);
  });
});

describe("together", PATIENTLY, () => {
  async function askToJoin(camp, name) {
    await camp.button("Pause").click();
    await camp.button("Play together").click();
    await camp.enter(name);
  }

  async function startServer() {
    const child = await startChild("examples/server.ts", [], {
      SAVES: temporaryFolder(),
      PORT: "0",
    });
    return { child, server: child.lines[0].split(" ").at(-1) };
  }

  it("walks before the host has heard of the key", async () => {
    const { server } = await startServer();
    const camp = await openCamp(open, { server });
    const { page } = camp;
    await askToJoin(camp, "Wes");
    await page.locator(".camp-scene[data-remote]").waitFor();
    await page.getByRole("dialog").waitFor({ state: "detached" });
    const walked = await camp.me().evaluate(async (me) => {
      WebSocket.prototype.send = () => {};
      const before = parseFloat(me.style.translate);
      document.body.dispatchEvent(new KeyboardEvent("keydown", { code: "KeyD", bubbles: true }));
      for (const _ of [1, 2]) await new Promise(requestAnimationFrame);
      return parseFloat(me.style.translate) - before;
    });
    expect(walked).toBeGreaterThan(0);
  });

  it("has chat, a limit to sight and hidden pockets, and a way back without the server", async () => {
    const { child, server } = await startServer();
    async function join(name) {
      const camp = await openCamp(open, { server, viewport: { width: 660, height: 490 } });
      const received = [];
      camp.page.on("websocket", (socket) =>
        socket.on("framereceived", ({ payload }) => received.push(payload)),
      );
      await askToJoin(camp, name);
      await camp.page.locator(".camp-scene[data-remote]").waitFor();
      return { ...camp, received };
    }
    const [wilson, wes] = [await join("Wilson"), await join("Wes")];
    const nameOverhead = wes.nameplate("Wilson");
    await nameOverhead.waitFor();

    await wilson.sapling(1).click();
    await wilson.expectIn("bar 4", /^Twigs, 2/);
    await wilson.slot("bar 1").click(RIGHT_CLICK);
    await wes.page.locator('.camp-actor:not([data-own]) [data-worn="lantern"]').waitFor();
    await wes.page.locator('.camp-actor[data-tags~="bare"] svg').waitFor();
    expect(wilson.received.join()).toContain('"twigs"');
    expect(wes.received.join()).not.toContain('"twigs"');

    await wilson.page.keyboard.down("a");
    await nameOverhead.waitFor({ state: "hidden" });
    await wes.page.locator('.camp-actor [data-worn="lantern"]').waitFor({ state: "detached" });
    await wilson.page.keyboard.up("a");
    await wilson.actors("kitcoon").waitFor({ state: "detached" });
    await wilson.page.keyboard.press("t");
    await wilson.enter("/near Nobody hears this");
    await wilson.logged("Nobody hears this").waitFor();
    await wilson.enter("Far from the fire");
    await wes.logged("Far from the fire").waitFor();
    expect(wes.received.join()).not.toContain("Nobody hears this");
    expect([...wilson.page.errors, ...wes.page.errors]).toEqual([]);

    await child.kill("SIGTERM");
    await wilson.page.getByText("npm run server").waitFor();
    await wilson.button("Play alone").click();
    await wilson.expectIn("bar 4", /^Empty/);
    await wilson.sapling(1).click();
    await wilson.expectIn("bar 4", /^Twigs, 2/);

    await wes.button("Play alone").click();
    await askToJoin(wes, "Wes");
    await wes.page.getByText("npm run server").waitFor();
    await wes.page.keyboard.press("Escape");
    await wes.page.getByRole("dialog").waitFor({ state: "detached" });
  });
});
