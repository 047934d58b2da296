export const sleep = (ms: number): Promise<void> => new Promise((wake) => setTimeout(wake, ms));

/** Settles as `work` does, or as `whenLate` does once `ms` have passed. */
export async function within<Value>(
  ms: number,
  work: Value | Promise<Value>,
  whenLate: () => Value,
): Promise<Value> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  try {
    const late = new Promise((wake) => (timer = setTimeout(wake, ms)));
    return await Promise.race([work, late.then(whenLate)]);
  } finally {
    clearTimeout(timer);
  }
}
