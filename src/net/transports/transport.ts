/**
 * Carries strings both ways, in order, until either end closes. Implement it to use a connection
 * that has no built-in transport.
 */
export interface Transport {
  send: (data: string) => void;
  /** Registers a listener for each string that the other end sends. */
  onMessage: (listener: (data: string) => void) => unknown;
  /** Registers a listener that is called once, whichever end closed. */
  onClose: (listener: () => void) => unknown;
  close: () => void;
  /**
   * Marks a transport that cannot break, but whose other end may pause while this end runs, as a
   * page at a breakpoint does while its Worker goes on. Timeouts are then eight times as long.
   * @default false
   */
  readonly mayPause?: boolean;
}

const PAUSE_FACTOR = 8;

/** How long the other end of `transport` may be silent. */
export function timeoutFor(transport: Transport | undefined, timeoutMs: number): number {
  return transport?.mayPause ? PAUSE_FACTOR * timeoutMs : timeoutMs;
}

export function closeQuietly(transport: Transport | undefined): void {
  try {
    transport?.close();
  } catch {
    // The transport is broken already, and the caller must still finish its clean-up.
  }
}

/** Enough for a hello that arrives while the game is still authenticating. */
const MAX_EARLY_MESSAGES = 16;

/** A transport, and the two functions by which its socket or port passes on a message and a close. */
export interface Endpoint {
  readonly transport: Transport;
  readonly receive: (data: unknown) => void;
  readonly end: () => void;
}

export function createEndpoint(medium: Pick<Transport, "send" | "close">): Endpoint {
  const messageListeners: ((data: string) => void)[] = [];
  const closeListeners: (() => void)[] = [];
  const early: string[] = [];
  let isOpen = true;

  function receive(data: unknown): void {
    if (!isOpen) return;
    // Anything but a string is passed on as an empty one, to be refused as malformed.
    const text = typeof data === "string" ? data : "";
    if (messageListeners.length === 0 && early.length < MAX_EARLY_MESSAGES) early.push(text);
    for (const listener of messageListeners) listener(text);
  }

  function end(): void {
    isOpen = false;
    for (const listener of closeListeners.splice(0)) listener();
  }

  const transport: Transport = {
    send: (data) => void (isOpen && medium.send(data)),
    onMessage(listener) {
      messageListeners.push(listener);
      // Early messages are delivered even after a close, since the last one may give the reason.
      for (const text of early.splice(0)) listener(text);
    },
    onClose: (listener) => (isOpen ? closeListeners.push(listener) : queueMicrotask(listener)),
    close() {
      try {
        if (isOpen) medium.close();
      } finally {
        end();
      }
    },
  };
  return { transport, receive, end };
}
