import { afterAll, beforeAll, onTestFinished } from "vitest";
import { sourceAliases } from "../../scripts/aliases.js";
import { fromPng } from "../support/images.js";
import { openSite } from "../support/site.js";

/** Serves the test page for a file's tests. The pages that are opened last until the file ends. */
function serveSite() {
  let site;
  beforeAll(async () => void (site = await openSite("test/pages/site", { alias: sourceAliases })));
  afterAll(() => site.close());
  return (options, query?) => site.newPage(options, query);
}

/** Gives the function that opens the test page, each time in a new tab with empty storage. */
export function withSite() {
  const newPage = serveSite();
  return async (options?, query?) => {
    const page = await newPage(options, query);
    onTestFinished(() => page.close());
    return page;
  };
}

/** A faster `withSite`, for tests that store nothing: it reloads one tab for each set of options. */
export function withSharedPage() {
  const newPage = serveSite();
  const pages = new Map();
  return async (options = {}) => {
    const key = JSON.stringify(options);
    if (pages.has(key)) {
      await pages.get(key).unrouteAll();
      await pages.get(key).reload();
    } else pages.set(key, await newPage(options));
    return pages.get(key);
  };
}

/** A screenshot of the page's top left corner, with these slices on it. */
export async function photograph(page, rows, width, height) {
  await page.evaluate((rows) => window.drawSlices(rows), rows);
  return fromPng(
    await page.screenshot({ clip: { x: 0, y: 0, width, height }, omitBackground: true }),
  );
}

/** Answers the page's requests under /files/ from `files`, and returns the list of those asked for. */
export async function serveFiles(page, files) {
  const asked = [];
  await page.route("**/files/**", (route) => {
    const name = decodeURIComponent(route.request().url().split("/files/")[1]);
    asked.push(name);
    return route.fulfill(name in files ? { body: files[name] } : { status: 404 });
  });
  return asked;
}
