// Every widget in a browser, under Tailwind and under a Content-Security-Policy.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { preview } from "vite";
import { fromPng, meanError } from "../support/images.js";
import { faintTextsOf } from "../support/legibility.js";
import { openPage, run, step } from "./support.js";

const STRICT = "default-src 'self'";

/** What a player can bring up: the scene that it is in, where it is, and how. */
const VIEWS = {
  hud: { scene: "hud", within: "#root", show: fillLogs },
  dropdown: { scene: "hud", within: ".ink-dropdown", show: typeInField },
  tooltip: { scene: "hud", within: ".ink-tooltip", show: hoverOverItem },
  dialog: { scene: "dialog", within: "dialog" },
  writing: { scene: "writing", within: "dialog" },
  keyboard: { scene: "keyboard", within: ".ink-keyboard", show: typeInField },
};

async function fillLogs(page) {
  await page.locator(".ink-chat input").pressSequentially("Hello\n");
  await page.getByRole("log").getByText("Hello").waitFor();
  await page.locator(".ink-console input").pressSequentially("save\n");
  await page.getByText("Done").first().waitFor();
}

async function typeInField(page) {
  await page.getByLabel("Greeting").press("End");
  await page.keyboard.type("ni");
  await page.getByRole("option", { name: "nightfall" }).waitFor();
}

function hoverOverItem(page) {
  return page.locator(".ink-inventory-bar [data-item]").hover();
}

const imagesSettled = (page) =>
  page
    .locator('body:has(.widget):not(:has([data-images="loading"]))')
    .waitFor({ state: "attached" });

/** In the page: how each widget is laid out, and the colours of it and of the text in its frames. */
function readWidgets(widgets) {
  return widgets.map((widget) => {
    const { display, margin, width } = getComputedStyle(widget);
    const texts = widget.matches("dialog")
      ? []
      : widget.querySelectorAll('input, [role="log"], .ink-item-name, .ink-progress-text');
    const colors = new Set([widget, ...texts].map((text) => getComputedStyle(text).color));
    return { name: widget.className, display, margin, width, colors: [...colors] };
  });
}

async function checkUtilities(open) {
  const losses = [];
  for (const scene of ["hud", "hud&skin", "dialog", "writing"]) {
    const { page } = await open(`tailwind.html?scene=${scene}&class=m-4+w-40+text-red-700`);
    const widgets = page.locator(".widget");
    assert.equal(await widgets.count(), scene.startsWith("hud") ? 13 : 1);
    for (const { name, margin, width, colors } of await widgets.evaluateAll(readWidgets)) {
      const found = [margin, width, ...colors].join(" ");
      // Only Tailwind's colours are in oklch.
      if (!/^16px 160px oklch\([^)]+\)$/.test(found)) losses.push(`${name}: ${found}`);
    }
    await widgets.evaluateAll((all) => all.forEach(({ classList }) => classList.add("hidden")));
    for (const { name, display } of await widgets.evaluateAll(readWidgets))
      if (display !== "none") losses.push(`${name}: ${display}`);
    await page.close();
  }
  assert.deepEqual(losses, []);
}

export async function checkGallery({ app, browser, policy }) {
  await run(app, ["npx", "vite", "build"]);
  const options = { root: app, configFile: false, preview: { host: "127.0.0.1", port: 0 } };
  const server = await preview(options);

  async function open(path, policy) {
    const opened = await openPage(
      browser,
      `${server.resolvedUrls.local[0]}gallery/${path}`,
      policy,
    );
    await imagesSettled(opened.page);
    return opened;
  }

  /** The pictures stay in the project's folder, to be looked at with KEEP. */
  async function look(view, { sheet = "plain", dress = "", policy }) {
    const { scene, within, show } = VIEWS[view];
    const { page, complaints } = await open(`${sheet}.html?scene=${scene}&${dress}`, policy);
    await show?.(page);
    await page.locator(within).waitFor();
    await imagesSettled(page);
    const shot = await page.screenshot({ fullPage: true });
    const name = [view, sheet, dress, policy === STRICT && "blocked"].filter(Boolean).join("-");
    writeFileSync(join(app, `${name}.png`), shot);
    return { page, complaints, picture: fromPng(shot) };
  }

  try {
    await step("Tailwind's utilities win on every widget", () => checkUtilities(open));

    await step("neither its preflight nor the manual's policy changes their look", async () => {
      const changed = [];
      for (const view of Object.keys(VIEWS)) {
        const plain = await look(view, {});
        await plain.page.close();
        const { page, picture, complaints } = await look(view, { sheet: "tailwind", policy });
        await page.close();
        assert.deepEqual(complaints, []);
        if (meanError(plain.picture, picture) !== 0) changed.push(view);
      }
      assert.deepEqual(changed, []);
    });

    await step(`under ${STRICT} they can be read, and the errors name the policy`, async () => {
      const faint = [];
      for (const dress of ["", "theme=dark&skin"]) {
        for (const [view, { within }] of Object.entries(VIEWS)) {
          const { page, complaints } = await look(view, { dress, policy: STRICT });
          await page.locator("[data-plain]").first().waitFor();
          const ours = complaints.filter((text) => /AtlasError/.test(text));
          assert.notDeepEqual(ours, []);
          for (const text of ours) assert.match(text, /Content-Security-Policy.*img-src/);
          for (const text of await faintTextsOf(page, { within, atLeast: 1 }))
            faint.push(`${view} ${dress}: ${text}`);
          await page.close();
        }
      }
      assert.deepEqual(faint, []);
    });
  } finally {
    await server.close();
  }
}
