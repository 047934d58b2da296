import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { install, run, step } from "../support.js";

const scriptsIn = (folder) =>
  Object.keys(JSON.parse(readFileSync(join(folder, "package.json"), "utf8")).scripts);

export async function check({ tarball, folder }) {
  await step("publint", () => run(".", ["npx", "publint", "--strict", tarball]));
  await step("attw", () =>
    run(".", ["npx", "attw", tarball, "--exclude-entrypoints", "styles.css"]),
  );

  // npm 11 warns of a tarball's `prepare`, although it never runs it.
  await step("the tarball installs without a word about scripts", async () => {
    await install(folder, { from: ["app"], packages: [] });
    const { stderr } = await run(folder, [
      "npm",
      "install",
      "--no-audit",
      "--loglevel=warn",
      tarball,
    ]);
    assert.doesNotMatch(stderr, /scripts/i);
    // An older npm would not have warned.
    const installScripts = scriptsIn(join(folder, "node_modules/inkpost")).filter((name) =>
      /^(prepare|(pre|post)?install)$/.test(name),
    );
    assert.deepEqual(installScripts, []);
  });

  await step(
    "the headless entries run without React, as one copy for import and require",
    async () => {
      assert.ok(!existsSync(join(folder, "node_modules/react")));
      await run(folder, ["node", "headless.js"]);
    },
  );
}
