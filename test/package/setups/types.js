// The source's types and the packed declarations can differ, so these compile against the tarball.
import { cpSync, existsSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { examplesOf, PAGES } from "../../docs/pages.js";
import { install, run, step } from "../support.js";

const COMPILE_EACH = resolve("test/package/compile-each.js");

/** Lends the project our copies of the packages that the examples import. */
function linkPackages(folder) {
  for (const name of readdirSync("node_modules")) {
    const [ours, theirs] = [resolve("node_modules", name), join(folder, "node_modules", name)];
    if (!existsSync(theirs)) symlinkSync(ours, theirs, "junction");
  }
}

export async function check({ tarball, folder }) {
  await install(folder, { packages: [tarball] });
  linkPackages(folder);
  const compile = (name) => {
    const files = readdirSync(join(folder, name), { recursive: true })
      .filter((file) => /\.tsx?$/.test(file))
      .map((file) => join(name, file));
    if (files.length === 0) throw new Error(`There is nothing to compile in ${name}.`);
    return run(folder, ["node", COMPILE_EACH, ...files]);
  };

  mkdirSync(join(folder, "manual"));
  const examples = PAGES.flatMap((page) => [...examplesOf(page, "ts"), ...examplesOf(page, "tsx")]);
  for (const { fileName, code } of examples) writeFileSync(join(folder, "manual", fileName), code);
  await step(`each of the manual's ${examples.length} examples compiles by itself`, () =>
    compile("manual"),
  );

  cpSync("test/package/releases", join(folder, "releases"), { recursive: true });
  await step("so does each program of each release", () => compile("releases"));
}
