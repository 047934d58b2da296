// The set-ups of docs/tools.md that need packages of their own. They run on that page's examples.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { launchChromium } from "../../../scripts/chromium.js";
import { checkGallery } from "../gallery.js";
import { asLocked, install, openPage, run, step, titledExamplesOf } from "../support.js";

const PACKAGES = [
  ..."next@16 tailwindcss@4 @tailwindcss/vite@4 react-hook-form@7".split(" "),
  ...asLocked("react react-dom vite typescript @types/react @types/react-dom @types/node"),
];
const NEXT = ["node", "node_modules/next/dist/bin/next"];
const QUIET = { NEXT_TELEMETRY_DISABLED: "1" };

async function withNextServer(app, visit) {
  const server = spawn(NEXT[0], [NEXT[1], "start", "--hostname", "127.0.0.1", "--port", "0"], {
    cwd: app,
    env: { ...process.env, ...QUIET, NO_COLOR: "1" },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exit = once(server, "exit");
  try {
    let printed = "";
    const url = await new Promise((resolve, reject) => {
      server.stdout.on("data", (chunk) => {
        const [, found] = /(http:\/\/127\.0\.0\.1:\d+).*Ready/s.exec((printed += chunk)) ?? [];
        if (found) resolve(found);
      });
      void exit.then(() => reject(new Error(`next start ended:\n${printed}`)));
    });
    await visit(url);
  } finally {
    server.kill("SIGKILL");
    await exit;
  }
}

async function playTitleScreen(browser, url, policy) {
  assert.match(await (await fetch(url)).text(), /role="progressbar"/);
  const { page, complaints } = await openPage(browser, url, policy);
  // Images load from effects, so these three are ready only after hydration.
  await page.locator('[data-images="ready"]').nth(2).waitFor();
  assert.equal(await page.locator('[style*="240px"]').evaluate((bar) => bar.offsetWidth), 240);
  await page.getByLabel("Name").pressSequentially("willow");
  assert.equal(await page.getByLabel("Name").inputValue(), "WILLOW");
  await page.getByRole("button", { name: "Start" }).click();
  await page.waitForURL("**/play?name=WILLOW");
  assert.deepEqual(complaints, []);
  await page.close();
}

async function playGame(browser, url) {
  assert.match(await (await fetch(url)).text(), /lantern, slot 1/);
  const { page, complaints } = await openPage(browser, url);
  await page.locator("[data-hydrated]").waitFor();
  await page.getByRole("gridcell", { name: "lantern, slot 1" }).click();
  await page.getByRole("gridcell", { name: "Empty, slot 3" }).click();
  await page.getByRole("gridcell", { name: "lantern, slot 3" }).waitFor();

  await page.getByRole("button", { name: "Save" }).click();
  await page.getByText("A name is needed.").waitFor();
  await page.locator('input[aria-invalid="true"]:focus').waitFor();
  await page.keyboard.type("Willow of the Long Dark Night");
  await page.getByRole("button", { name: "Save" }).click();
  await page.getByText("Called Willow of the Long D", { exact: true }).waitFor();
  assert.deepEqual(complaints, []);
  await page.close();
}

/** The game takes the library both by `import` and by `require`. Each of these is written once in it. */
async function assertOneCopy(url) {
  const html = await (await fetch(url)).text();
  const paths = new Set(html.match(/\/_next\/static\/[^"\\]+\.js/g));
  const scripts = await Promise.all(
    [...paths].map(async (path) => (await fetch(new URL(path, url))).text()),
  );
  for (const words of ["There is no game here.", "expected an entity id"])
    assert.equal(scripts.join().split(words).length - 1, 1, words);
}

export async function check({ tarball, folder }) {
  const packages = ["--strict-peer-deps", tarball, ...PACKAGES];
  const app = await step("it installs beside Next.js, Tailwind and react-hook-form", () =>
    install(folder, { from: ["next-and-others"], packages }),
  );
  for (const file of ["atlas.json", "atlas.png"])
    cpSync(join("stories/support/pixel-skin", file), join(app, "public", file));
  for (const { file, code } of titledExamplesOf("docs/tools.md"))
    writeFileSync(join(app, file), code);
  const policy = readFileSync(join(app, "policy.txt"), "utf8").trim();

  const browser = await launchChromium();
  try {
    await checkGallery({ app, browser, policy });
    await step("Next.js builds, and checks the types", () => run(app, [...NEXT, "build"], QUIET));
    await withNextServer(app, async (url) => {
      const forNext = `${policy}; style-src-attr 'unsafe-inline'; script-src 'self' 'unsafe-inline'`;
      await step("a server component's widgets hydrate without a warning", () =>
        playTitleScreen(browser, url, forNext),
      );
      await step("so do an inventory and a react-hook-form form, and both work", () =>
        playGame(browser, `${url}/play`),
      );
      await step("the page has one copy of the library", () => assertOneCopy(`${url}/play`));
    });
  } finally {
    await browser.close();
  }
}
