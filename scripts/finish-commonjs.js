// Completes dist/cjs, which only Jest loads: Node and bundlers take the ES modules even for `require`.
import { cpSync, readdirSync, writeFileSync } from "node:fs";

const marker = { type: "commonjs", sideEffects: false };
writeFileSync("dist/cjs/package.json", `${JSON.stringify(marker)}\n`);
// Jest cannot read CSS, and a game's own files import ours.
writeFileSync("dist/cjs/no-styles.js", "module.exports = {};\n");

for (const file of readdirSync("dist", { recursive: true })) {
  // TypeScript takes a declaration's format from the nearest package.json, so each format needs its own.
  if (file.endsWith(".d.ts") && !file.startsWith("cjs")) cpSync(`dist/${file}`, `dist/cjs/${file}`);
}
