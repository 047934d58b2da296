import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import * as store from "inkpost/store";

/** The text under each heading of a page, by that heading. */
const sectionsOf = (page: string) =>
  new Map(
    readFileSync(`docs/reference/${page}.md`, "utf8")
      .split(/^#+ /m)
      .map((section) => [section.match(/.*/)[0], section]),
  );

const components = Object.entries<unknown>(store).filter(
  (entry): entry is [string, object] => typeof entry[1] === "object" && "with" in entry[1],
);

it.each([
  ["index", "widgets"],
  ["store", "store"],
  ["text", "text"],
  ["atlas", "atlas"],
  ["net", "net"],
  ["colyseus", "colyseus"],
  ["sql", "sql"],
])("each value that the entry %s exports has a heading in the reference", async (entry, page) => {
  const sections = sectionsOf(page);
  const names = Object.keys(await import(`../../src/entries/${entry}.ts`)).filter(
    (name) => !components.some(([component]) => component === name),
  );
  expect(names).not.toEqual([]);
  expect(names.filter((name) => !sections.has(name))).toEqual([]);
});

it("the reference has a section for each built-in component, and for no other", () => {
  const headings = [...sectionsOf("components").keys()].filter((heading) => /^\w+$/.test(heading));
  expect(headings.sort()).toEqual(components.map(([name]) => name).sort());
});

it.each(components)("the section of %s lists its actions and selectors", (name, component) => {
  const section = sectionsOf("components").get(name);
  const members = Object.keys(component).filter((key) => key !== "name" && key !== "with");
  expect(members.filter((member) => !section.includes(`\n| \`${member}\` |`))).toEqual([]);
});
