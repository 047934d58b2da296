import { defineComponent } from "inkpost/store";
import * as v from "valibot";
import { afterEach, beforeEach, vi } from "vitest";

export const defineHunger = (more = {}) =>
  defineComponent({
    name: "hunger",
    schema: v.object({ left: v.number() }),
    defaults: { left: 100 },
    actions: (action) => ({ Eat: action({ reduce: ({ data }) => void (data.left += 1) }) }),
    selectors: { isStarving: ({ data }) => data.left === 0 },
    ...more,
  });

/** Runs a file's tests in development, on a fake clock. Gives the list of each test's warnings. */
export function inDevelopment() {
  const warnings: string[] = [];
  beforeEach(() => {
    warnings.length = 0;
    vi.useFakeTimers();
    vi.stubEnv("NODE_ENV", "development");
    vi.spyOn(console, "warn").mockImplementation((message) => void warnings.push(message));
  });
  afterEach(() => {
    vi.unstubAllGlobals();
    vi.unstubAllEnvs();
    vi.restoreAllMocks();
    vi.useRealTimers();
  });
  return warnings;
}
