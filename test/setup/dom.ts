import "@testing-library/jest-dom/vitest";
import { cleanup, configure } from "@testing-library/react";
import { version } from "react";
import { afterEach, expect } from "vitest";
import "./seed";

configure({ reactStrictMode: true });
afterEach(cleanup);

if (process.env.REACT_FROM) {
  expect(version).toMatch(/^18\./);
  const warnings: unknown[][] = [];
  const { error } = console;
  console.error = (...parts) => {
    // Those about `act` are about a test, and not about a widget.
    if (/^Warning: (?!.*act\()/.test(String(parts[0]))) warnings.push(parts);
    error(...parts);
  };
  afterEach(() => expect(warnings.splice(0)).toEqual([]));
}
