import { afterAll, beforeAll, onTestFinished } from "vitest";
import { sourceAliases } from "../../scripts/aliases.js";
import { fromPng } from "../support/images.js";
import { openSite } from "../support/site.js";

/** Serves the test page for a file's tests, and gives the function that opens it. */
export function withSite(options = {}) {
  let site;
  beforeAll(
    async () =>
      void (site = await openSite("test/pages/site", { alias: sourceAliases, ...options })),
  );
  afterAll(() => site.close());
  return async (pageOptions?, query?) => {
    const page = await site.newPage(pageOptions, query);
    onTestFinished(() => page.close());
    return page;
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
