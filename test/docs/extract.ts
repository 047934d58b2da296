import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, resolve } from "node:path";

export const PAGES = [
  "README.md",
  ...(existsSync("docs") ? readdirSync("docs") : [])
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

/** `expression; // => value` becomes an assertion. */
const withAssertions = (code) =>
  'import { expect as expectInDocs } from "vitest";\n' +
  code.replace(/^(\s*)(.+); \/\/ => (.+)$/gm, "$1expectInDocs($2).toEqual($3);");

/**
 * Writes each example in one language to a file of its own, for running and for type checking. Test
 * files run side by side, so each needs its own `folderName`.
 */
export function extractExamples(language, { pages = PAGES, folderName = language } = {}) {
  const folder = resolve("test/docs/examples", folderName);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  return pages.flatMap((page) => {
    const blocks = readFileSync(page, "utf8").matchAll(
      new RegExp(`^\`\`\`${language}\\r?\\n(.*?)^\`\`\``, "gms"),
    );
    return [...blocks].map(([, code], index) => {
      const file = resolve(folder, `${basename(page, ".md")}-${index + 1}.${language}`);
      writeFileSync(file, withAssertions(code));
      return { name: `${page}, example ${index + 1}`, file };
    });
  });
}
