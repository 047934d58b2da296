// A folder of pages, as a map from each file's name to its text.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

export function readFolder(folder) {
  const entries = existsSync(folder) ? readdirSync(folder, { withFileTypes: true }) : [];
  // Git may check a file out with Windows line ends.
  const read = (name) => readFileSync(join(folder, name), "utf8").replaceAll("\r\n", "\n");
  return new Map(entries.map((entry) => [entry.name, entry.isFile() ? read(entry.name) : ""]));
}

export function writeFolder(folder, pages) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of pages) writeFileSync(join(folder, name), text);
}

/** Names each file that is missing from the folder, extra or different. */
export function compareFolder(folder, pages) {
  const found = readFolder(folder);
  return [...new Set([...pages.keys(), ...found.keys()])]
    .filter((name) => found.get(name) !== pages.get(name))
    .map((name) => {
      const fault = !found.has(name) ? "missing" : pages.has(name) ? "stale" : "extra";
      return `${folder}/${name} is ${fault}. Run \`npm run reference\`.`;
    });
}
