import type { Refusal } from "../store/index.js";

/** Reads the answer of a hook that may veto: a refusal, or `false` for the `fallback`. */
export function vetoOf(
  answer: boolean | Refusal | undefined,
  fallback: Refusal,
): Refusal | undefined {
  if (answer === false) return fallback;
  return answer !== true && answer?.ok === false ? answer : undefined;
}
