import { execFile } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join, resolve } from "node:path";
import { promisify } from "node:util";

// As it was at the start: Vite sets NODE_ENV in this process, while other set-ups run.
const ENVIRONMENT = { ...process.env };
const locked = JSON.parse(readFileSync("package-lock.json", "utf8")).packages;

/** Runs a program, and gives all that it printed. */
export async function run(cwd, [command, ...args], env = {}) {
  const options = { cwd, env: { ...ENVIRONMENT, NO_COLOR: "1", ...env }, maxBuffer: 1 << 26 };
  try {
    const { stdout, stderr } = await promisify(execFile)(command, args, options);
    return { stdout, stderr };
  } catch (error) {
    throw new Error(`${command} ${args.join(" ")} failed:\n${error.stdout}${error.stderr}`);
  }
}

/** Packages at the versions that this repository's own tests use. */
export const asLocked = (names) =>
  names.split(" ").map((name) => `${name}@${locked[`node_modules/${name}`].version}`);

/** Makes a project in `folder` from some of the folders beside this file, and installs `packages` there. */
export async function install(folder, { from = [], packages, manifest = { type: "module" } }) {
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true, ...manifest }));
  for (const files of from) cpSync(join(import.meta.dirname, files), folder, { recursive: true });
  await run(folder, ["npm", "install", "--no-audit", "--no-fund", "--prefer-offline", ...packages]);
  return folder;
}

/** Installs only the tarball, and links our own copies of all other packages, which is much faster. */
export async function installLinked(folder, tarball) {
  await install(folder, { packages: [tarball] });
  for (const name of readdirSync("node_modules").filter((name) => !name.startsWith("."))) {
    const [ours, theirs] = [resolve("node_modules", name), join(folder, "node_modules", name)];
    if (!existsSync(theirs)) symlinkSync(ours, theirs, "junction");
  }
}

export const compileEach = (folder, files) =>
  run(folder, ["node", join(import.meta.dirname, "compile-each.js"), ...files]);

/** The examples of a page that have a title, which is the name of their file. */
export const titledExamplesOf = (page) =>
  [...readFileSync(page, "utf8").matchAll(/^```\w+ title="(.+?)"\r?\n(.*?)^```/gms)].map(
    ([, file, code]) => ({ file, code }),
  );

export async function step(name, check) {
  const start = performance.now();
  const outcome = await check();
  console.log(`ok  ${name} (${Math.round((performance.now() - start) / 1000)} s)`);
  return outcome;
}

/** Opens `url`, under a Content-Security-Policy if one is given, and gathers its errors and warnings. */
export async function openPage(browser, url, policy) {
  const page = await browser.newPage({
    reducedMotion: "reduce",
    viewport: { width: 1100, height: 1100 },
  });
  const complaints = [];
  page.on("console", (message) => {
    if (/error|warning/.test(message.type())) complaints.push(message.text());
  });
  page.on("pageerror", (error) => complaints.push(error.message));
  if (policy) {
    await page.route(
      ({ href }) => href === new URL(url).href,
      async (route) => {
        const headers = { "content-type": "text/html", "content-security-policy": policy };
        await route.fulfill({ response: await route.fetch(), headers });
      },
    );
  }
  await page.goto(url);
  return { page, complaints };
}
