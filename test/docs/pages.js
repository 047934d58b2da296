import { readdirSync, readFileSync } from "node:fs";
import { basename } from "node:path";

export const pagesIn = (folder) =>
  readdirSync(folder)
    .filter((name) => name.endsWith(".md"))
    .map((name) => `${folder}/${name}`);

/** The pages that are written by hand, and whose examples are run. */
export const PAGES = ["README.md", ...pagesIn("docs")];

/** A page's examples in one language. One with a title is part of an app, which the package check builds. */
export function examplesOf(page, language) {
  const blocks = readFileSync(page, "utf8").matchAll(
    new RegExp(`^\`\`\`${language}\\r?\\n(.*?)^\`\`\``, "gms"),
  );
  return [...blocks].map(([, code], index) => ({
    name: `${page}, example ${index + 1}`,
    fileName: `${basename(page, ".md")}-${index + 1}.${language}`,
    code,
  }));
}
