import { afterAll, inject } from "vitest";
import { fromPng } from "../support/images.js";
import { startChromium } from "./driver/chromium.js";
import { startFirefox } from "./driver/firefox.js";
import { serve } from "./driver/serve.js";
import { startWebKit } from "./driver/webkit.js";

const START = { chromium: startChromium, firefox: startFirefox, webkit: startWebKit };
// In CSS pixels. A browser's own bars take up to 100 of the height.
const WINDOW = { width: 900, height: 700 };

/** The engine that this file is being run in: "chromium", "firefox" or "webkit". */
export const engine = inject("engine");

/**
 * Gives a file's tests the function that opens test/pages/site, each time with empty storage.
 * One page is open at a time. Another ratio restarts the browser, so keep a ratio's tests together.
 */
export function withEngine() {
  const servers = [];
  let running;
  async function stopBrowser() {
    const stopping = running;
    running = undefined;
    await (await stopping?.browser.catch(() => undefined))?.close();
  }
  afterAll(async () => {
    await stopBrowser();
    for (const server of servers) server.close();
  });

  /** `ratio` is a real pixel ratio. `files` are served under /files/. */
  return async function open({ ratio = 1, files = {} } = {}) {
    // A Tab past the last stop leaves the focus in Firefox's own bars, and no command fetches it.
    const isReusable =
      running?.ratio === ratio && (await (await running.browser).run("document.hasFocus()"));
    if (!isReusable) {
      await stopBrowser();
      running = { ratio, browser: START[engine]({ ratio, ...WINDOW }) };
    }
    const browser = await running.browser;
    // A port of its own makes a new origin. It stays taken, so no later page is given it again.
    const server = await serve(inject("siteFolder"), files);
    servers.push(server);
    await browser.goTo(server.url);
    return pageIn(browser);
  };
}

function pageIn(browser) {
  /** Calls a function in the page and awaits it. Its arguments and result travel as JSON. */
  async function evaluate(action, ...args) {
    const answer = await browser.run(`(async () => (${action})(...${JSON.stringify(args)}))().then(
      (value) => JSON.stringify({ value }),
      (error) => JSON.stringify({ error: String(error) }),
    )`);
    const { value, error } = JSON.parse(answer);
    if (error) throw new Error(`In the page: ${error}`);
    return value;
  }

  /** The first match's rectangle, in CSS pixels. */
  const boxOf = (selector) =>
    evaluate((selector) => {
      const element = document.querySelector(selector);
      if (!element) throw new Error(`Nothing matches ${selector}`);
      return element.getBoundingClientRect();
    }, selector);

  async function pointOf(target) {
    if (typeof target !== "string") return target;
    const { x, y, width, height } = await boxOf(target);
    return { x: x + width / 2, y: y + height / 2 };
  }

  return {
    evaluate,
    boxOf,
    reload: browser.reload,
    /** What the page has thrown or logged as an error since it was loaded. */
    errors: () => evaluate(() => window.pageErrors),
    /** Presses real keys in turn, such as "Enter", " " or "Shift+Tab". */
    press: (...chords) => browser.press(chords.map((chord) => chord.split(/\+(?=.)/))),
    /** Presses a real key for each character, which must be on an English keyboard. */
    type: (text) => browser.press([...text].map((character) => [character])),
    /** Clicks a point, or the middle of a selector's first match. */
    click: async (target) => browser.click(await pointOf(target)),
    /** Drags with the mouse. Each end is a point or a selector, as for `click`. */
    drag: async (from, to) => browser.drag(await pointOf(from), await pointOf(to)),
    /** The viewport in device pixels, for `pixelAt`. It is opaque: a bare page is white. */
    screenshot: async () => fromPng(await browser.screenshot()),
  };
}
