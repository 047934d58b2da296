import { existsSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, it } from "vitest";
import { PAGES } from "./extract";

const proseOf = (page) => readFileSync(page, "utf8").replace(/^```.*?^```/gms, "");

/** The anchors that GitHub gives a page's headings. */
const anchorsOf = (page) =>
  [...proseOf(page).matchAll(/^#+ (.+)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

/** Each link to a file, with the paragraph or table that it stands in. */
const linksOf = (page) =>
  proseOf(page)
    .split(/\r?\n\r?\n/)
    .flatMap((paragraph) =>
      [...paragraph.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].map(
        ([link, path, anchor]) => ({
          link,
          file: path ? posix.join(posix.dirname(page), path) : page,
          anchor,
          paragraph,
        }),
      ),
    );

const textsOf = (links) => links.map(({ link }) => link);

it.each(PAGES)("%s links only to files and headings that exist", (page) => {
  const dead = linksOf(page).filter(
    ({ file, anchor }) => !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor)),
  );
  expect(textsOf(dead)).toEqual([]);
});

it.each(PAGES.filter((page) => page !== "docs/architecture.md"))(
  "%s says so where it links to what only the repository has",
  (page) => {
    const isPacked = (file) => PAGES.includes(file) || file === "LICENSE";
    const unmarked = linksOf(page).filter(
      ({ file, paragraph }) =>
        !isPacked(file) && !paragraph.startsWith("![") && !paragraph.includes("repository"),
    );
    expect(textsOf(unmarked)).toEqual([]);
  },
);

it("the README lists every page", () => {
  const listed = linksOf("README.md").map(({ file }) => file);
  expect(PAGES.filter((page) => page !== "README.md" && !listed.includes(page))).toEqual([]);
});

it.each(["index", "store", "text", "atlas", "net", "colyseus"])(
  "the manual names every value that the entry %s exports",
  async (entry) => {
    // A name in the table for porting from Lua is not one that a newcomer finds.
    const pages = PAGES.filter((page) => page !== "docs/from-lua.md");
    const words = new Set(pages.flatMap((page) => readFileSync(page, "utf8").match(/\w+/g)));
    const names = Object.keys(await import(`../../src/entries/${entry}.ts`));
    expect(names.filter((name) => !words.has(name))).toEqual([]);
  },
  30_000,
);
