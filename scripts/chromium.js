import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const COMMANDS = ["google-chrome", "google-chrome-stable", "chromium", "chromium-browser"];
const APPLICATIONS = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
];

/** The browser for tests and benchmarks: CHROME_PATH, an installed one, or one that comes by npm. */
export async function findChromium() {
  if (process.env.CHROME_PATH) return process.env.CHROME_PATH;
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = COMMANDS.flatMap((command) => folders.map((folder) => join(folder, command)));
  const installed = [...onPath, ...APPLICATIONS].find((path) => existsSync(path));
  if (installed) return installed;

  if (process.platform === "linux" && process.arch === "x64") {
    // Only its path: the package's `args` include --single-process, which kills the second page.
    const { default: bundled } = await import("@sparticuz/chromium");
    return bundled.executablePath();
  }
  const { chromium } = await import("playwright");
  if (!existsSync(chromium.executablePath())) {
    const { execSync } = await import("node:child_process");
    execSync("npx playwright install chromium", { stdio: "inherit" });
  }
  return chromium.executablePath();
}

export async function launchChromium(options = {}) {
  const { chromium } = await import("playwright");
  return chromium.launch({ executablePath: await findChromium(), ...options });
}
