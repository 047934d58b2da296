export const sleep = (ms: number): Promise<void> => new Promise((wake) => setTimeout(wake, ms));

/** Settles as `work` does, or as `onTimeout` does once `ms` have passed. */
export async function withTimeout<Value>(
  ms: number,
  work: Value | Promise<Value>,
  onTimeout: () => Value,
): Promise<Value> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  try {
    const timeout = new Promise((wake) => (timer = setTimeout(wake, ms)));
    return await Promise.race([work, timeout.then(onTimeout)]);
  } finally {
    clearTimeout(timer);
  }
}

/** Lets Node exit although the timer is running. Open sockets keep it alive where that matters. */
export function unref<Timer>(timer: Timer): Timer {
  (timer as { unref?: () => void }).unref?.();
  return timer;
}
