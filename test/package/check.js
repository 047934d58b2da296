// Packs Inkpost and uses it as a stranger would, in folders outside the checkout.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { build, preview } from "vite";
import { launchChromium } from "../../scripts/chromium.js";

const SIZE_LIMITS = [
  ["ThreeSlice", "inkpost", 6000],
  ["NineSlice", "inkpost", 6000],
  ["TextEdit", "inkpost", 24_000],
  ["createBareStore, defineComponent", "inkpost/store", 20_000],
  ["createGameStore", "inkpost/store", 30_000],
];
const APP_DEPENDENCIES =
  "react react-dom vite @vitejs/plugin-react vitest jsdom typescript @types/react @types/react-dom @testing-library/react @testing-library/dom @testing-library/user-event valibot";

const { devDependencies, dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const locked = JSON.parse(readFileSync("package-lock.json", "utf8")).packages;
const scratch = mkdtempSync(join(tmpdir(), "inkpost-package-"));

function run(cwd, command, ...args) {
  try {
    return execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe" });
  } catch (error) {
    throw new Error(`${command} ${args.join(" ")} failed:\n${error.stdout}${error.stderr}`);
  }
}

function install(name, ...packages) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(
    join(folder, "package.json"),
    JSON.stringify({ name, private: true, type: "module" }),
  );
  cpSync(join(import.meta.dirname, "app"), folder, { recursive: true });
  run(folder, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", ...packages);
  return folder;
}

async function step(name, check) {
  const outcome = await check();
  console.log(`ok  ${name}`);
  return outcome;
}

async function playIn(app) {
  run(app, "npx", "vite", "build");
  run(app, "npx", "vite", "build", "--ssr", "server.tsx", "--outDir", "server");
  const html = readFileSync(join(app, "dist/index.html"), "utf8");
  writeFileSync(
    join(app, "dist/index.html"),
    html.replace("<!--app-->", run(app, "node", "server/server.js").trim()),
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

async function measure(app, names, entry) {
  const input = join(app, "measured.js");
  writeFileSync(input, `export { ${names} } from "${entry}";`);
  const rolldownOptions = { input, external: /^react/, preserveEntrySignatures: "strict" };
  const { output } = await build({
    root: app,
    configFile: false,
    logLevel: "error",
    build: { write: false, modulePreload: false, rolldownOptions },
  });
  const eager = new Set(output.filter(({ isEntry }) => isEntry));
  for (const { imports } of eager)
    for (const chunk of output) if (imports.includes(chunk.fileName)) eager.add(chunk);
  const sizeOf = (chunks) => chunks.reduce((sum, { code }) => sum + gzipSync(code).length, 0);
  return { eager: sizeOf([...eager]), lazy: sizeOf(output.filter((chunk) => !eager.has(chunk))) };
}

try {
  const tarball = join(
    scratch,
    run(".", "npm", "pack", "--silent", "--pack-destination", scratch).trim().split("\n").at(-1),
  );
  await step("publint", () => run(".", "npx", "publint", "--strict", tarball));
  await step("attw", () =>
    run(
      ".",
      "npx",
      "attw",
      tarball,
      "--profile",
      "esm-only",
      "--exclude-entrypoints",
      "styles.css",
    ),
  );

  await step("the headless entries run without React", () => {
    const folder = install("headless", tarball);
    assert.ok(!existsSync(join(folder, "node_modules/react")));
    run(folder, "node", "headless.js");
  });

  const pinned = APP_DEPENDENCIES.split(" ").map((name) => {
    assert.ok(name in devDependencies || name in dependencies, name);
    return `${name}@${locked[`node_modules/${name}`].version}`;
  });
  const app = install("app", tarball, ...pinned);
  await step("the types resolve", () => run(app, "npx", "tsc"));
  await step("the widgets work in jsdom, and hydrate without a warning", () =>
    run(app, "npx", "vitest", "run"),
  );
  await step("a Vite app renders on the server and names a kitcoon in Chromium", () => playIn(app));

  for (const [names, entry, limit] of SIZE_LIMITS) {
    const { eager, lazy } = await measure(app, names, entry);
    await step(`${names}: ${eager} of ${limit} bytes, and ${lazy} more on demand`, () =>
      assert.ok(eager <= limit, `${names}: ${eager} bytes.`),
    );
  }

  await step("it installs from a git URL", () =>
    run(install("from-git", `git+${pathToFileURL(process.cwd())}`), "node", "headless.js"),
  );
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
