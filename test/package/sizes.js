import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "vite";
import { step } from "./support.js";

// Alarms, about a tenth above the present sizes. Raise one when a feature earns it.
const SIZE_LIMITS = [
  ["ThreeSlice", "inkpost", 8500],
  ["NineSlice", "inkpost", 8500],
  ["TextEdit", "inkpost", 33_000],
  ["GamepadControls", "inkpost", 24_000],
  ["ItemGrid, ItemGridGroup", "inkpost", 31_000],
  ["ChatView", "inkpost", 41_500],
  ["WorldLayer, WorldAnchor", "inkpost", 2600],
  ["createBareStore, defineComponent", "inkpost/store", 26_100],
  ["createGameStore", "inkpost/store", 42_000],
];

const STORE_MODULES = /inkpost.dist.(store|game|net)\b|node_modules.(immer|valibot)\b/;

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
  const modules = output.flatMap(({ modules }) =>
    Object.keys(modules).filter((id) => modules[id].renderedLength > 0),
  );
  const lazy = sizeOf(output.filter((chunk) => !eager.has(chunk)));
  return { eager: sizeOf([...eager]), lazy, modules };
}

export async function checkSizes(app) {
  for (const [names, entry, limit] of SIZE_LIMITS) {
    const { eager, lazy, modules } = await measure(app, names, entry);
    await step(`${names}: ${eager} of ${limit} bytes, and ${lazy} more on demand`, () =>
      assert.ok(eager <= limit, `${names}: ${eager} bytes.`),
    );
    const ofStore = modules.filter((id) => STORE_MODULES.test(id));
    // The store's own rows show that the pattern matches.
    if (entry === "inkpost") assert.deepEqual(ofStore, [], `${names} bundles the store.`);
    else assert.notDeepEqual(ofStore, []);
  }
}
