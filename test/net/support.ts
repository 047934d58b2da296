import { createHost, createMemoryTransportPair, createReplica } from "inkpost/net";
import { onTestFinished, vi } from "vitest";
import { createScene } from "../support/scene";

/** A hosted scene. Each seat's wire can be read, tampered with and cut. */
export function createTable({
  definitions = {},
  scene = createScene(definitions),
  ...hostOptions
} = {}) {
  const onError = vi.fn();
  const table = {
    ...scene,
    onError,
    host: createHost(scene.store, { onError, ...hostOptions }),
    seat,
    rawSeat,
    replaceHost: (host) => void (table.host = host),
  };
  onTestFinished(() => table.host.close());

  function seat(userId, { options = definitions, delayMs = 0, toHost = (text) => text } = {}) {
    const wire = {
      heard: [],
      dials: 0,
      toReplica: (text) => text,
      toHost,
      cut() {},
      inject() {},
    };
    const replica = createReplica(() => {
      const [hostEnd, replicaEnd] = createMemoryTransportPair({ delayMs });
      const through = (end, tamper) => ({
        ...end,
        send: (text) => [tamper(text) ?? []].flat().forEach(end.send),
      });
      Object.assign(wire, { dials: wire.dials + 1, cut: hostEnd.close, inject: replicaEnd.send });
      table.host.connect(
        through(hostEnd, (text) => (wire.heard.push(text), wire.toReplica(text))),
        { userId, name: userId },
      );
      return through(replicaEnd, (text) => wire.toHost(text));
    }, options);
    onTestFinished(replica.close);
    return { replica, wire };
  }

  /** A client that speaks for itself, and echoes nothing. */
  function rawSeat(userId) {
    const [hostEnd, end] = createMemoryTransportPair();
    const client = { heard: [], isClosed: false, send: end.send };
    end.onMessage((text) => client.heard.push(JSON.parse(text)));
    end.onClose(() => (client.isClosed = true));
    table.host.connect(hostEnd, { userId, name: userId });
    return client;
  }

  return table;
}

export const settle = (ms = 0) => vi.advanceTimersByTimeAsync(ms);
