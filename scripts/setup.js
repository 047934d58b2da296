// Installs the dependencies unless node_modules already matches the lock file.
import { execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const packagesIn = (file) =>
  existsSync(file) ? JSON.parse(readFileSync(file, "utf8")).packages : {};
const installed = packagesIn("node_modules/.package-lock.json");
const isMissing = ([path, { version, optional }]) =>
  path && !optional && installed[path]?.version !== version;

if (Object.entries(packagesIn("package-lock.json")).some(isMissing)) {
  // No dependency needs its install script, and this package's own would build it.
  execSync("npm ci --include=dev --ignore-scripts --no-audit --no-fund", {
    stdio: ["ignore", 2, 2],
  });
}
