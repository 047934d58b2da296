import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build, preview } from "vite";
import { launchChromium } from "../../../scripts/chromium.js";
import { checkSizes } from "../sizes.js";
import { asLocked, install, run, step } from "../support.js";

const DEPENDENCIES =
  "react react-dom vite @vitejs/plugin-react vitest jsdom typescript @types/react @types/react-dom @testing-library/react @testing-library/dom @testing-library/user-event valibot";

async function playIn(app) {
  await run(app, ["npx", "vite", "build"]);
  await run(app, ["npx", "vite", "build", "--ssr", "server.tsx", "--outDir", "server"]);
  const html = readFileSync(join(app, "dist/index.html"), "utf8");
  writeFileSync(
    join(app, "dist/index.html"),
    html.replace("<!--app-->", (await run(app, ["node", "server/server.js"])).stdout.trim()),
  );

  const server = await preview({
    root: app,
    configFile: false,
    preview: { host: "127.0.0.1", port: 0 },
  });
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    const complaints = [];
    page.on(
      "console",
      (message) => /error|warning/.test(message.type()) && complaints.push(message.text()),
    );
    page.on("pageerror", (error) => complaints.push(error.message));
    await page.goto(server.resolvedUrls.local[0]);
    await page.locator("[data-hydrated]").waitFor();
    await page.getByRole("button", { name: "Use name tag" }).click();
    await page.keyboard.type("Mittens\n");
    await page.getByText("Called Mittens").waitFor();
    assert.match(
      await page
        .locator(".ink-slice-middle")
        .first()
        .evaluate((middle) => getComputedStyle(middle).backgroundImage),
      /svg/,
    );
    assert.deepEqual(complaints, []);
  } finally {
    await browser.close();
    await server.close();
  }
}

async function assertOneCopy(app) {
  const input = join(app, "both.js");
  writeFileSync(join(app, "required.cjs"), 'module.exports = require("inkpost/store");');
  writeFileSync(input, 'export * from "inkpost/store"; export { default } from "./required.cjs";');
  const rolldownOptions = { input, preserveEntrySignatures: "strict" };
  const options = { write: false, rolldownOptions };
  const { output } = await build({
    root: app,
    configFile: false,
    logLevel: "error",
    build: options,
  });
  const files = output.flatMap(({ moduleIds = [] }) => moduleIds);
  assert.equal(files.filter((file) => /inkpost.*create-store/.test(file)).length, 1);
}

export async function check({ tarball, folder }) {
  const app = await install(folder, {
    from: ["app"],
    packages: [tarball, ...asLocked(DEPENDENCIES)],
  });
  await step("the types resolve", () => run(app, ["npx", "tsc"]));
  await step("the widgets work in jsdom, and hydrate without a warning", () =>
    run(app, ["npx", "vitest", "run"]),
  );
  await step("a Vite app renders on the server and names a kitcoon in Chromium", () => playIn(app));
  await step("a bundler gets one copy for import and require", () => assertOneCopy(app));
  await checkSizes(app);
}
