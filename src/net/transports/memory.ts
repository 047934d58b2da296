import { createEndpoint, type Endpoint, type Transport } from "./transport.js";

/** What `createMemoryTransportPair` takes. */
export interface MemoryTransportOptions {
  /**
   * How long a message takes one way, or a function that is called for each message. Order is kept.
   * @default 0
   */
  readonly delayMs?: number | (() => number);
}

/** Two ends of a connection inside one program, for a local game or a test. */
export function createMemoryTransportPair({ delayMs = 0 }: MemoryTransportOptions = {}): [
  Transport,
  Transport,
] {
  function createEnd(other: () => Endpoint): Endpoint {
    const inFlight: { isDue: boolean; deliver: () => void }[] = [];
    function post(deliver: () => void): void {
      const delivery = { isDue: false, deliver };
      inFlight.push(delivery);
      const arrive = (): void => {
        delivery.isDue = true;
        while (inFlight[0]?.isDue) inFlight.shift()?.deliver();
      };
      const delay = typeof delayMs === "function" ? delayMs() : delayMs;
      if (delay > 0) setTimeout(arrive, delay);
      else queueMicrotask(arrive);
    }
    return createEndpoint({
      send: (data) => post(() => other().receive(data)),
      close: () => post(() => other().end()),
    });
  }
  const first: Endpoint = createEnd(() => second);
  const second: Endpoint = createEnd(() => first);
  return [first.transport, second.transport];
}
