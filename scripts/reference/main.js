// Writes docs/reference from the source. With --check it only compares. With --gaps it also fails on
// each prop, data field, action, hook, selector and event that has no description.
import { parseArgs } from "node:util";
import { compareFolder, writeFolder } from "./folder.js";
import { findGaps } from "./gaps.js";
import { generate } from "./generate.js";

const FOLDER = "docs/reference";

const { values } = parseArgs({
  options: { check: { type: "boolean" }, gaps: { type: "boolean" } },
});
const { project, pages, problems } = await generate();

if (values.check) problems.push(...compareFolder(FOLDER, pages));
else writeFolder(FOLDER, pages);
if (values.gaps) problems.push(...findGaps(project));

for (const problem of problems) console.error(problem);
process.exitCode = problems.length > 0 ? 1 : 0;
