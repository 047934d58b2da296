// Installs the last commit from a git URL, which builds it. It leaves the checkout alone, unlike packing.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { install, run, step } from "./support.js";

const scratch = mkdtempSync(join(tmpdir(), "inkpost-from-git-"));
try {
  await step("it installs from a git URL", async () => {
    const packages = [`git+${pathToFileURL(process.cwd())}`];
    const app = await install(join(scratch, "app"), { from: ["app"], packages });
    await run(app, ["node", "headless.js"]);
  });
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
