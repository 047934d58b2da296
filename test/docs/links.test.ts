import { existsSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, it } from "vitest";
import { PAGES, pagesIn } from "./pages";

const PACKED = [...PAGES, ...pagesIn("docs/reference"), "CHANGELOG.md"];

const proseOf = (page) => readFileSync(page, "utf8").replace(/^```.*?^```/gms, "");

/** The anchors that GitHub gives a page's headings. It numbers those that repeat. */
function anchorsOf(page) {
  const slugs = [...proseOf(page).matchAll(/^#+ (.+)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
  return slugs.map((slug, at) => {
    const earlier = slugs.slice(0, at).filter((other) => other === slug).length;
    return earlier > 0 ? `${slug}-${earlier}` : slug;
  });
}

const linksOf = (page) =>
  [...proseOf(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].map(
    ([link, path, anchor]) => ({
      link,
      file: path ? posix.join(posix.dirname(page), path) : page,
      anchor,
    }),
  );

const textsOf = (links) => links.map(({ link }) => link);

it.each([...PACKED, "CONTRIBUTING.md", "ARCHITECTURE.md"])(
  "%s links only to files and headings that exist",
  (page) => {
    const links = linksOf(page);
    const targets = new Set(links.filter(({ anchor }) => anchor).map(({ file }) => file));
    const anchors = new Map([...targets].filter(existsSync).map((file) => [file, anchorsOf(file)]));
    const dead = links.filter(
      ({ file, anchor }) => !existsSync(file) || (anchor && !anchors.get(file).includes(anchor)),
    );
    expect(textsOf(dead)).toEqual([]);
  },
);

it.each(PACKED)("%s links only to what the package has", (page) => {
  const { files } = JSON.parse(readFileSync("package.json", "utf8"));
  // npm adds these two by itself.
  const packed = [...files, "README.md", "LICENSE"];
  const outside = linksOf(page).filter(({ file }) => !packed.includes(file.split("/")[0]));
  expect(textsOf(outside)).toEqual([]);
});

it("the README lists every page", () => {
  const listed = linksOf("README.md").map(({ file }) => file);
  expect(PAGES.filter((page) => page !== "README.md" && !listed.includes(page))).toEqual([]);
});
