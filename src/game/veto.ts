import type { Refusal } from "../store/index.js";

/** The refusal in a hook's answer: the hook's own, or `fallback` if it answered `false`. */
export function vetoOf(
  answer: boolean | Refusal | undefined,
  fallback: Refusal,
): Refusal | undefined {
  if (answer === false) return fallback;
  return answer !== true && answer?.ok === false ? answer : undefined;
}
