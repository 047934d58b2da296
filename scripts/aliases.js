import { fileURLToPath } from "node:url";

const entries = fileURLToPath(new URL("../src/entries/", import.meta.url));

/** Lets stories and tests import the package by its name, and get the source. */
export const sourceAliases = [
  { find: /^inkpost$/, replacement: `${entries}index.ts` },
  { find: /^inkpost\/styles\.css$/, replacement: `${entries}styles.css` },
  { find: /^inkpost\/(\w+)$/, replacement: `${entries}$1.ts` },
];
