import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";

const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");

it("every reason code in the manual is named by a Node or jsdom test", () => {
  const codes = read("../../docs/limits.md").match(/(?<=`)[A-Z][A-Z_]+(?=`)/g);
  const tests = readdirSync(new URL("..", import.meta.url), { recursive: true })
    .filter((path) => /^(?!browser|pages|cluster|conformance).*\.test\.tsx?$/.test(path))
    .map((path) => read(`../${path}`).replace(/^\s*(\/\/|\/?\*).*/gm, ""))
    .join("\n");
  expect(codes.length).toBeGreaterThan(50);
  expect(codes.filter((code) => !tests.includes(`"${code}"`))).toEqual([]);
});
