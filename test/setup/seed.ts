import fc from "fast-check";
import { afterAll, vi } from "vitest";

fc.configureGlobal({
  seed: Number(process.env.SEED ?? 20_26),
  numRuns: Number(process.env.RUNS ?? 100),
});

// The next file runs in the same process.
afterAll(() => void vi.useRealTimers());
