// Packs Inkpost and uses it as a stranger would, in folders outside the checkout.
// Each file in `setups` is one team's tools. Name some to run only those, and set KEEP to keep the folders.
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { run } from "./support.js";

const AT_ONCE = 2;
const all = readdirSync(join(import.meta.dirname, "setups")).map((file) => file.slice(0, -3));
const waiting = process.argv.length > 2 ? process.argv.slice(2) : all;
const scratch = mkdtempSync(join(tmpdir(), "inkpost-package-"));

try {
  const { stdout } = await run(".", ["npm", "pack", "--silent", "--pack-destination", scratch]);
  const tarball = join(scratch, stdout.trim().split("\n").at(-1));
  async function work() {
    for (let name; (name = waiting.shift());) {
      const { check } = await import(`./setups/${name}.js`);
      await check({ tarball, folder: join(scratch, name) });
    }
  }
  // All must have stopped before their folders go.
  const outcomes = await Promise.allSettled(Array.from({ length: AT_ONCE }, work));
  for (const { reason } of outcomes.filter(({ status }) => status === "rejected")) {
    console.error(reason);
    process.exitCode = 1;
  }
} finally {
  if (process.env.KEEP) console.log(`Kept ${scratch}`);
  else rmSync(scratch, { recursive: true, force: true });
}
