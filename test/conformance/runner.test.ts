import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { temporaryFolder, TSX_ENV } from "../support/child";

const wrongFormat = { format: "*-*", validChars: "12", input: "12", expect: "12" };

it.each([
  ["a mismatch", { "format.json": { cases: [wrongFormat] } }, 'expected "12", got "1-2"'],
  ["an unknown file", { "other.json": { cases: [] } }, "not a known kind"],
  [
    "an unknown op",
    { "writeable.json": { cases: [[{ op: "Dance", expect: {} }]] } },
    "unknown op Dance",
  ],
  ["an empty folder", {}, "0 passed, 0 failed"],
])("the runner fails on %s", (_, files, message) => {
  const folder = temporaryFolder();
  for (const [name, content] of Object.entries(files))
    writeFileSync(join(folder, name), JSON.stringify(content));
  const { status, stdout } = spawnSync(
    process.execPath,
    ["--import", "tsx", "test/conformance/run.ts", folder],
    {
      encoding: "utf8",
      env: TSX_ENV,
    },
  );
  expect(stdout).toContain(message);
  expect(status).toBe(1);
});
