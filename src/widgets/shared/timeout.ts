/** `setTimeout` runs at once if it is given more. */
const MAX_DELAY_MS = 2 ** 31 - 1;

/** Calls `run` after a delay, which may be `Infinity`. Returns a function that cancels the call. */
export function startTimeout(run: () => void, delayMs: number): () => void {
  const timer = setTimeout(run, Math.min(delayMs, MAX_DELAY_MS));
  return () => clearTimeout(timer);
}
