/** How long work may block the thread before it yields. */
const SLICE_MS = 2;

/**
 * Waits for a message rather than a timer, because a hidden tab delays timers by up to a minute.
 */
function yieldToEventLoop(): Promise<void> {
  return new Promise((resume) => {
    if (typeof MessageChannel === "undefined") return void setTimeout(resume);
    // A new channel each time, or Node would deliver its next message ahead of any timer.
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resume();
    };
    port2.postMessage(0);
  });
}

/**
 * Gives a function to call between steps of long work. Once the current time slice is used up, that
 * function yields to the event loop, and returns a promise to await.
 */
export function startTimeSlicing(): () => Promise<void> | undefined {
  let end = performance.now() + SLICE_MS;
  const renew = (): void => void (end = performance.now() + SLICE_MS);
  return () => (performance.now() < end ? undefined : yieldToEventLoop().then(renew));
}
