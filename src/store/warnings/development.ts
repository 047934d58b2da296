/**
 * Whether `process.env.NODE_ENV` can be read. Guard each warning with
 * `canReadNodeEnv() && process.env.NODE_ENV !== "production"`, written out in place, since only then
 * does every bundler drop the warning from a production build. `typeof process` would not do: Vite
 * replaces the whole expression, and defines no `process`.
 */
export function canReadNodeEnv(): boolean {
  try {
    // The value does not matter, only whether reading it throws.
    return process.env.NODE_ENV !== null;
  } catch {
    return false;
  }
}

const GRACE_MS = 5000;

const warnedOf = /* @__PURE__ */ new WeakMap<object, Set<string>>();

/** Prints a warning, unless `store` has already had one about `culprit`. */
export function warnOnce(store: object, culprit: string, message: string): void {
  const culprits = warnedOf.get(store) ?? new Set();
  if (culprits.has(culprit)) return;
  warnedOf.set(store, culprits.add(culprit));
  console.warn(`Inkpost: ${message} See inkpost/docs/troubleshooting.md.`);
}

/** Calls `check` once a game has had time to start, and gives the function that cancels that. */
export function afterGracePeriod(check: () => void): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isCancelled = false;
  function start(): void {
    if (isCancelled) return;
    timer = setTimeout(check, GRACE_MS);
    timer.unref?.();
  }
  // A tab that opens in the background gets no frames, so its game cannot start until it is shown.
  if (typeof requestAnimationFrame === "function") requestAnimationFrame(start);
  else start();
  return () => {
    isCancelled = true;
    clearTimeout(timer);
  };
}
