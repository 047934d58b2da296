/** Calls `cleanUp` when `signal` aborts, or at once if it has aborted already. */
export function onAbort(signal: AbortSignal, cleanUp: () => void): void {
  if (signal.aborted) cleanUp();
  else signal.addEventListener("abort", cleanUp);
}
