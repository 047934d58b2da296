import puppeteer from "puppeteer-core";
import { drivePage } from "./drive-page.js";
import { findProgram } from "./programs.js";

export async function startFirefox({ ratio, width, height }) {
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: findProgram("firefox"),
    defaultViewport: null,
    args: [`--width=${width}`, `--height=${height}`],
    extraPrefsFirefox: { "layout.css.devPixelsPerPx": String(ratio) },
    timeout: 60_000,
  });
  return drivePage(browser, await browser.newPage());
}
