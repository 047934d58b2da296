import { sourceAliases } from "../../../scripts/aliases.js";
import { buildSite } from "../../support/site.js";
import { findProgram, NEEDED_BY } from "./programs.js";

/** Vitest's global setup of an engine's project. It stops at once when a program is missing. */
export default async function setUp(project) {
  NEEDED_BY[project.name].forEach(findProgram);
  const { outDir, remove } = await buildSite("test/pages/site", { alias: sourceAliases });
  project.provide("siteFolder", outDir);
  return remove;
}
