import { act, render } from "@testing-library/react";
import { afterEach, expect, it, vi } from "vitest";
import { extractExamples } from "./extract";

afterEach(() => vi.restoreAllMocks());

it.each(extractExamples("tsx"))("$name renders without an error", async ({ file }) => {
  const errors = vi.spyOn(console, "error");
  const exported = Object.entries(await import(file));
  expect(exported).not.toEqual([]);
  for (const [name, Example] of exported) {
    // A capital marks a React component; anything else is a test to run.
    if (/^[A-Z]/.test(name)) await act(async () => void render(<Example />));
    else await Example();
  }
  expect(document.body).not.toBeEmptyDOMElement();
  expect(errors).not.toHaveBeenCalled();
});
