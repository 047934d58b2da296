import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "vite";
import { step } from "./support.js";

// Alarms, about a tenth above the present sizes. Raise one when a feature earns it.
const SIZE_LIMITS = [
  ["ThreeSlice", "inkpost", 7800],
  ["NineSlice", "inkpost", 7800],
  ["TextEdit", "inkpost", 28_500],
  ["GamepadControls", "inkpost", 21_600],
  ["createBareStore, defineComponent", "inkpost/store", 26_100],
  ["createGameStore", "inkpost/store", 41_200],
];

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

export async function checkSizes(app) {
  for (const [names, entry, limit] of SIZE_LIMITS) {
    const { eager, lazy } = await measure(app, names, entry);
    await step(`${names}: ${eager} of ${limit} bytes, and ${lazy} more on demand`, () =>
      assert.ok(eager <= limit, `${names}: ${eager} bytes.`),
    );
  }
}
