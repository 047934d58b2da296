import { launchChromium } from "../../../scripts/chromium.js";
import { drivePage } from "./drive-page.js";

export async function startChromium({ ratio, width, height }) {
  // An emulated ratio would hide seams, so it is given to the browser itself.
  const args = [`--force-device-scale-factor=${ratio}`, `--window-size=${width},${height}`];
  const browser = await launchChromium({ args });
  return drivePage(browser, await browser.newPage({ viewport: null }));
}
