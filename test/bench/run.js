// npm run bench [-- topic ...]: measures the built package and prints tables, from which docs/performance.md takes its figures.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";

const all = readdirSync(import.meta.dirname)
  .filter((file) => file.endsWith(".bench.js"))
  .map((file) => file.replace(".bench.js", ""));
const topics = process.argv.length > 2 ? process.argv.slice(2) : all;
console.log(`Node ${process.version}, ${cpus().length} cores, ${cpus()[0].model}\n`);

for (const topic of topics) {
  if (!all.includes(topic))
    throw new Error(`There is no benchmark "${topic}". There are: ${all.join(", ")}.`);
  // A process each, so that one's heap is not another's pause.
  const { status } = spawnSync(
    process.execPath,
    ["--expose-gc", "--max-old-space-size=8192", join(import.meta.dirname, `${topic}.bench.js`)],
    {
      stdio: "inherit",
      env: { ...process.env, NODE_ENV: "production" },
    },
  );
  if (status !== 0) process.exitCode = 1;
}
