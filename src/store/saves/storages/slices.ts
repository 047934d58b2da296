/** How long work may hold the thread before it lets others run. */
const SLICE_MS = 2;

/** By a message, since a hidden tab holds timers back for up to a minute. */
function nextTask(): Promise<void> {
  return new Promise((resume) => {
    if (typeof MessageChannel === "undefined") return void setTimeout(resume);
    // A new channel each time, or Node would deliver its next message ahead of any timer.
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => (port1.close(), resume());
    port2.postMessage(0);
  });
}

/** Gives a function to call between steps of work. When a slice is used up, it gives a pause to await. */
export function startSlices(): () => Promise<void> | undefined {
  let end = performance.now() + SLICE_MS;
  const renew = (): void => void (end = performance.now() + SLICE_MS);
  return () => (performance.now() < end ? undefined : nextTask().then(renew));
}
