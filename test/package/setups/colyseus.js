// The repository's own tests use Colyseus 0.16. Set COLYSEUS=0.17 to run this on that version.
import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { join, resolve } from "node:path";
import ts from "typescript";
import { asLocked, install, run, step } from "../support.js";

const { COLYSEUS = "0.18" } = process.env;
const OLDER = ["0.16", "0.17"];
const PACKAGES = [
  ...["core", "ws-transport", "sdk"].map((name) => `@colyseus/${name}@${COLYSEUS}`),
  "express@5",
  "node@22",
  ...asLocked("@types/node"),
];

/** Leaves out the faults in other packages' declarations. `skipLibCheck` would skip ours too. */
function findTypeErrors(folder) {
  const options = { strict: true, module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2022 };
  const program = ts.createProgram([join(folder, "game.ts")], options);
  return program
    .getSourceFiles()
    .filter(({ fileName }) => !/node_modules\/(?!inkpost\/)/.test(fileName))
    .flatMap((file) => program.getSemanticDiagnostics(file))
    .map((error) => ts.formatDiagnostic(error, ts.createCompilerHost(options)));
}

export async function check({ tarball, folder }) {
  const strictly = ["--strict-peer-deps", tarball];
  await step(`it installs beside Colyseus ${COLYSEUS}, and resolves beside the older ones`, () =>
    Promise.all([
      install(folder, { from: ["colyseus"], packages: [...strictly, ...PACKAGES] }),
      ...OLDER.map((version) =>
        install(`${folder}-${version}`, {
          packages: [...strictly, "--package-lock-only", `@colyseus/core@${version}`],
        }),
      ),
    ]),
  );
  await step("our declarations and a game's room type-check against it", () =>
    assert.deepEqual(findTypeErrors(folder), []),
  );
  await step("the room's own tests pass on it, under Node 22", async () => {
    for (const file of ["colyseus.test.ts", "colyseus-production.test.ts", "colyseus-support.ts"])
      cpSync(join("test/net", file), join(folder, file));
    const node = join(folder, "node_modules/.bin/node");
    await run(folder, [node, resolve("node_modules/vitest/vitest.mjs"), "run"]);
  });
}
