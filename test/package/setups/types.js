// The source's types and the packed declarations can differ, so these compile against the tarball.
import { cpSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { examplesOf, PAGES } from "../../docs/pages.js";
import { compileEach, installLinked, step } from "../support.js";

export async function check({ tarball, folder }) {
  await installLinked(folder, tarball);
  const compile = (name) => {
    const files = readdirSync(join(folder, name), { recursive: true })
      .filter((file) => /\.tsx?$/.test(file))
      .map((file) => join(name, file));
    if (files.length === 0) throw new Error(`There is nothing to compile in ${name}.`);
    return compileEach(folder, files);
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
