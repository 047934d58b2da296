import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { examplesOf, PAGES } from "./pages";

/** `expression; // => value` becomes an assertion. */
const withAssertions = (code) =>
  'import { expect as expectInDocs } from "vitest";\n' +
  code.replace(/^(\s*)(.+); \/\/ => (.+)$/gm, "$1expectInDocs($2).toEqual($3);");

/**
 * Writes each example in one language to a file of its own, for running. Test files run side by
 * side, so each needs its own `folderName`.
 */
export function extractExamples(language, { pages = PAGES, folderName = language } = {}) {
  const folder = resolve("test/docs/examples", folderName);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  return pages
    .flatMap((page) => examplesOf(page, language))
    .map(({ name, fileName, code }) => {
      const file = resolve(folder, fileName);
      writeFileSync(file, withAssertions(code));
      return { name, file };
    });
}
