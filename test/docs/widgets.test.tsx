import { act, render } from "@testing-library/react";
import { afterEach, describe, expect, it, vi } from "vitest";
import { extractExamples } from "./extract";

afterEach(() => vi.restoreAllMocks());

const examples = extractExamples("tsx");
const holdsTests = ({ name }) => name.startsWith("docs/testing.md");

describe.each(examples.filter(holdsTests))("$name", async ({ file }) => {
  await import(file);
});

it.each(examples.filter((example) => !holdsTests(example)))(
  "$name renders without an error",
  async ({ file }) => {
    const errors = vi.spyOn(console, "error");
    const exported = Object.values(await import(file));
    expect(exported).not.toEqual([]);
    for (const Example of exported) await act(async () => void render(<Example />));
    expect(document.body).not.toBeEmptyDOMElement();
    expect(errors).not.toHaveBeenCalled();
  },
);
