import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { install, run, step } from "../support.js";

export async function check({ tarball, folder }) {
  await step("publint", () => run(".", ["npx", "publint", "--strict", tarball]));
  await step("attw", () =>
    run(".", ["npx", "attw", tarball, "--exclude-entrypoints", "styles.css"]),
  );

  await step(
    "the headless entries run without React, as one copy for import and require",
    async () => {
      await install(folder, { from: ["app"], packages: [tarball] });
      assert.ok(!existsSync(join(folder, "node_modules/react")));
      await run(folder, ["node", "headless.js"]);
    },
  );

  await step("it installs from a git URL", async () => {
    const packages = [`git+${pathToFileURL(process.cwd())}`];
    await run(await install(`${folder}-from-git`, { from: ["app"], packages }), [
      "node",
      "headless.js",
    ]);
  });
}
