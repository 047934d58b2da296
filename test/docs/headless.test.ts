import { afterEach, expect, it, vi } from "vitest";
import { extractExamples } from "./extract";

afterEach(() => vi.restoreAllMocks());

it.each(extractExamples("ts"))("$name runs in plain Node", async ({ file }) => {
  const complaints = [vi.spyOn(console, "error"), vi.spyOn(console, "warn")];
  await expect(import(file)).resolves.toBeDefined();
  expect(complaints.flatMap(({ mock }) => mock.calls)).toEqual([]);
});
