import { expect, it } from "vitest";
import { extractExamples } from "./extract";

it.each(extractExamples("ts"))("$name runs in plain Node", async ({ file }) => {
  await expect(import(file)).resolves.toBeDefined();
});
