import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { extractExamples, PAGES } from "./extract";

it.each(extractExamples("ts"))("$name runs in plain Node", async ({ file }) => {
  await expect(import(file)).resolves.toBeDefined();
});

it.each(PAGES)("%s links only to files that exist", (page) => {
  const links = [...readFileSync(page, "utf8").matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(
    ([, link]) => link,
  );
  expect(links.filter((link) => !existsSync(join(dirname(page), link)))).toEqual([]);
});
