import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import react from "@vitejs/plugin-react";
import { build, preview } from "vite";
import { launchChromium } from "../../scripts/chromium.js";

/** Builds the page in `root` for production, into a temporary folder. */
export async function buildSite(root, { alias = [], publicDir = false } = {}) {
  const outDir = mkdtempSync(join(tmpdir(), "inkpost-site-"));
  const config = {
    root,
    configFile: false,
    logLevel: "error",
    publicDir,
    resolve: { alias },
    build: { outDir, emptyOutDir: true },
  };
  await build({ ...config, plugins: [react()] });
  return { config, outDir, remove: () => rmSync(outDir, { recursive: true }) };
}

/** Builds the page in `root`, serves it on loopback, and starts Chromium. */
export async function openSite(root, options) {
  const { config, remove } = await buildSite(root, options);
  const server = await preview({ ...config, preview: { host: "127.0.0.1", port: 0 } });
  const browser = await launchChromium();
  const [url] = server.resolvedUrls.local;
  return {
    /** Opens the site with storage of its own. `page.errors` collects what it logs or throws. */
    async newPage(options = {}, query = "") {
      const page = await browser.newPage(options);
      page.errors = [];
      page.on("pageerror", (error) => page.errors.push(error.message));
      page.on(
        "console",
        (message) => message.type() === "error" && page.errors.push(message.text()),
      );
      await page.goto(url + query);
      return page;
    },
    async close() {
      await browser.close();
      await server.close();
      remove();
    },
  };
}
