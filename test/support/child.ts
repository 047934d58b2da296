import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { onTestFinished } from "vitest";

/** An empty folder that is removed after the test. */
export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), "inkpost-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return folder;
}

export const TSX_ENV = { ...process.env, TSX_TSCONFIG_PATH: "test/tsconfig.json" };

/** Runs a TypeScript file until it is killed or the test ends, and waits for its first line. */
export async function startChild(file, args = [], env = {}) {
  const child = spawn(process.execPath, ["--import", "tsx", file, ...args], {
    env: { ...TSX_ENV, ...env },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const closed = once(child, "close");
  const kill = async (signal = "SIGKILL") => void (child.kill(signal), await closed);
  onTestFinished(() => kill());
  const lines = [];
  const output = createInterface(child.stdout).on("line", (line) => lines.push(line));
  await Promise.race([once(output, "line"), closed]);
  if (lines.length === 0) throw new Error(`${file} ended without a word.`);
  return { lines, kill };
}
