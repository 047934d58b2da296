import { execFile } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";

const locked = JSON.parse(readFileSync("package-lock.json", "utf8")).packages;

/** Runs a program, and gives all that it printed. */
export async function run(cwd, [command, ...args], env = {}) {
  const options = { cwd, env: { ...process.env, NO_COLOR: "1", ...env }, maxBuffer: 1 << 26 };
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

export async function step(name, check) {
  const start = performance.now();
  const outcome = await check();
  console.log(`ok  ${name} (${Math.round((performance.now() - start) / 1000)} s)`);
  return outcome;
}
