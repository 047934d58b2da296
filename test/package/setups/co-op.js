// Plays the game of docs/co-op.md with two players, against the tarball.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { build, preview } from "vite";
import { launchChromium } from "../../../scripts/chromium.js";
import { freePort } from "../../support/free-port.js";
import { compileEach, installLinked, openPage, step, titledExamplesOf } from "../support.js";

const PAGE = `<!doctype html><link rel="icon" href="data:,"><div id="root"></div>
<script type="module" src="/client.tsx"></script>`;

async function play(ann, bob) {
  const slot = (name) => ann.getByRole("gridcell", { name });
  const food = async () => Number(await ann.getByRole("progressbar").getAttribute("aria-valuenow"));
  async function walkAndUse(x, verb) {
    await ann.getByRole("main").click({ position: { x: (x + 1) * 48, y: 70 } });
    await ann.getByRole("button", { name: verb }).click();
  }

  await walkAndUse(2, /^Open/);
  for (const name of [/^berries/, /^hat/, /^kitcoon nametag/])
    await slot(name).click({ modifiers: ["Shift"] });
  const bar = ann.locator(".ink-inventory-bar");
  await bar.locator("[data-item]:not([data-pending])").nth(2).waitFor();
  await slot(/^hat/).click({ button: "right" });
  await slot("hat, head").waitFor();

  await walkAndUse(7, /^Write/);
  await ann.getByRole("dialog").getByRole("textbox").fill("Our camp");
  await ann.keyboard.press("Enter");
  await ann.getByRole("button", { name: /^Read/ }).waitFor();

  await walkAndUse(12, /^Use/);
  await ann.getByRole("dialog").getByRole("textbox").fill("Mittens");
  await ann.keyboard.press("Enter");
  await bob.getByRole("main").getByText("Mittens").waitFor();

  await ann.getByRole("combobox").fill("Lunch!");
  await ann.keyboard.press("Enter");
  await bob.getByRole("log").getByText("Lunch!").waitFor();

  const before = await food();
  assert.ok(before < 100, "Nobody got hungry.");
  await slot(/^berries, 12/).click({ button: "right" });
  await slot(/^berries, 11/).waitFor();
  assert.ok((await food()) > before, "The berries did not feed Ann.");
}

export async function check({ tarball, folder }) {
  await installLinked(folder, tarball);
  const examples = titledExamplesOf("docs/co-op.md");
  const port = await freePort();
  for (const { file, code } of examples)
    writeFileSync(join(folder, file), code.replace("8080", port));
  writeFileSync(join(folder, "index.html"), PAGE);
  await step("the co-op game compiles", () => compileEach(folder, ["server.ts", "client.tsx"]));

  const config = { root: folder, configFile: false, logLevel: "error" };
  await build(config);
  const site = await preview({ ...config, preview: { host: "127.0.0.1", port: 0 } });
  const server = spawn("node", ["--import", "tsx", "server.ts"], { cwd: folder, stdio: "inherit" });
  const browser = await launchChromium();
  try {
    await step("two players play it over a ws server", async () => {
      const open = (name) => openPage(browser, `${site.resolvedUrls.local[0]}?name=${name}`);
      const [ann, bob] = [await open("Ann"), await open("Bob")];
      await play(ann.page, bob.page);
      // A page may start before the server listens, and then tries again.
      const complaints = [...ann.complaints, ...bob.complaints];
      assert.deepEqual(
        complaints.filter((text) => !text.includes("CONNECTION_REFUSED")),
        [],
      );
    });
  } finally {
    server.kill();
    await browser.close();
    await site.close();
  }
}
