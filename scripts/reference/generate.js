import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { format, resolveConfig } from "prettier";
import { Application, Logger, LogLevel, TSConfigReader } from "typedoc";
import { readFolder } from "./folder.js";
import { arrangePages } from "./pages.js";
import { ReferenceRouter } from "./router.js";
import { keepSources } from "./source.js";
import { ReferenceTheme } from "./theme.js";
import config from "./typedoc.config.js";
import { findUnexportedBases } from "./unexported-bases.js";

/** Keeps TypeDoc's warnings and errors, each of which fails the run. */
class ProblemLogger extends Logger {
  problems = [];

  log(message, level) {
    super.log(message, level);
    // Valibot's inferred types give an optional field its one declaration twice.
    if (level >= LogLevel.Warn && !message.includes("has multiple declarations with a comment"))
      this.problems.push(message);
  }
}

/** Formats only the code, because Prettier would pad each table to its longest description. */
async function formatCode(page) {
  const options = { ...(await resolveConfig("package.json")), parser: "markdown" };
  const parts = page
    .split(/^(```ts\n.*?\n```\n)/ms)
    .map((part) => (part.startsWith("```ts") ? format(part, options) : part));
  // An interface's members are in a table, and empty braces would say that it has none.
  return (await Promise.all(parts)).join("").replace(/\s\{\}(?=\n```$)/gm, "");
}

/** Gives TypeDoc's `project`, the text of each page by its file's name, and the `problems` found. */
export async function generate() {
  const app = await Application.bootstrapWithPlugins({ ...config, logLevel: "Warn" }, [
    new TSConfigReader(),
  ]);
  app.logger = new ProblemLogger();
  app.renderer.defineRouter("reference", ReferenceRouter);
  app.renderer.defineTheme("reference", ReferenceTheme);
  keepSources(app.converter);

  const project = await app.convert();
  if (!project) throw new Error(app.logger.problems.join("\n"));
  app.validate(project);
  app.logger.problems.push(...findUnexportedBases(project));
  arrangePages(project);

  const folder = mkdtempSync(join(tmpdir(), "reference-"));
  try {
    const errorsBefore = app.logger.errorCount;
    await app.outputs.writeOutput({ name: "markdown", path: folder }, project);
    if (app.logger.errorCount > errorsBefore) throw new Error(app.logger.problems.join("\n"));
    const pages = readFolder(folder);
    for (const [name, text] of pages) pages.set(name, await formatCode(text));
    return { project, pages, problems: app.logger.problems };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
