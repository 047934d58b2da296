import { afterAll, afterEach, beforeEach, expect } from "vitest";

// Wrapped by hand, because Storybook restores every spy before it renders a story.
const errors = [];
const logError = console.error;
console.error = (...parts) => {
  errors.push(parts.join(" "));
  logError(...parts);
};
afterAll(() => void (console.error = logError));

beforeEach(() => performance.clearResourceTimings());

// No story may log an error or ask the network for anything.
afterEach(() => {
  expect(errors.splice(0)).toEqual([]);
  const requests = performance.getEntriesByType("resource").map(({ name }) => new URL(name));
  expect(requests.filter(({ origin }) => origin !== location.origin)).toEqual([]);
});
