import { createStore, type StoreApi } from "zustand/vanilla";
import { withBuiltIns } from "../../game/create-game-store.js";
import type { Action } from "../../store/component.js";
import type { GameStoreOptions } from "../../store/create-store.js";
import { checkPayload } from "../../store/dispatch.js";
import { WORLD, type EntityId } from "../../store/entity.js";
import type { NoData } from "../../store/events.js";
import type { WorldObserver } from "../../store/notifier.js";
import { createReader } from "../../store/reader.js";
import { Registry } from "../../store/registry.js";
import { messageOf, refuse, type Refusal, type Result } from "../../store/result.js";
import { checkEnvelope } from "../../store/schema.js";
import type { WorldReader } from "../../store/world.js";
import { PROTOCOL_VERSION, type HostMessage, type Patch, type Snapshot } from "../protocol.js";
import type { Transport } from "../transports/transport.js";
import { findMismatch, schemaOf } from "../wire-schema.js";
import { ConnectionError, Dialer, type Connector } from "./dialer.js";
import { Mirror } from "./mirror.js";
import { Outbox } from "./outbox.js";

declare module "../../store/events.js" {
  interface GameEvents {
    /** On a replica's world: the connection is lost. The world stays as it was last seen. */
    ondisconnect: { reason: string };
    /** On a replica's world: it has caught up with the host, for the first time or again. */
    onconnect: NoData;
  }
}

/** What `createReplica` takes: the game's own definitions, as the host's store has them. */
export type ReplicaOptions = Pick<
  GameStoreOptions,
  "components" | "prefabs" | "platform" | "onError"
>;

/** How a replica stands with its host. */
export interface ConnectionState {
  readonly status: "connecting" | "connected" | "reconnecting" | "closed";
  /** Why the last connection or attempt ended; `null` while connected. */
  readonly cause: Refusal | null;
}

/** One player's view of a host's world. It reads like a store, and fits `<GameProvider>`. */
export interface Replica extends WorldReader, WorldObserver {
  /** Settles when the world has first arrived. It rejects with a {@link ConnectionError} if it never will. */
  readonly ready: Promise<void>;
  /** This user's entity; `null` until ready. */
  readonly player: EntityId | null;
  /** A Zustand store of the connection's state. */
  readonly connection: Omit<StoreApi<ConnectionState>, "setState">;
  /** Asks the host. When the result comes, its effect is already here. While offline it waits. */
  readonly dispatch: <Value = void>(action: Action<Value>) => Promise<Result<Value>>;
  /** Leaves for good. */
  readonly close: () => void;
}

function precheck(registry: Registry, world: WorldReader, action: Action): Refusal | undefined {
  const checked = checkEnvelope(action, "action");
  if (checked.problem !== undefined) return refuse("BAD_ACTION", checked.problem);
  const { type, entity, ...fields } = { ...checked.value } as Action & { entity: EntityId };
  const { definition, spec } = registry.actions.get(type) ?? {};
  const data = definition && world.getEntity(entity)?.components[definition.name];
  if (!data || !spec?.precheck) return undefined;
  const payload = checkPayload(spec, fields, type);
  return payload.problem === undefined
    ? spec.precheck({ entity, data, world }, payload.value)
    : undefined;
}

/** Mirrors a host's world over a transport, or over each one that a connector opens. */
export function createReplica(
  source: Transport | Connector,
  options: ReplicaOptions = {},
): Replica {
  const { components = [], prefabs = [], platform = {}, onError } = withBuiltIns(options);
  const registry = new Registry(components, prefabs);
  const mirror = new Mirror(registry, onError);
  const reader = createReader(mirror.ledger, platform);
  const outbox = new Outbox();
  const { setState, ...connection } = createStore<ConnectionState>(() => ({
    status: "connecting",
    cause: null,
  }));
  const sessionId = crypto.getRandomValues(new Uint32Array(3)).join("-");
  let player: EntityId | null = null;
  /** The number of the last update applied; `undefined` while a snapshot is awaited. */
  let serial: number | undefined;

  function takeSnapshot(snapshot: Snapshot): void {
    const mismatch = findMismatch(snapshot.schema, schemaOf(registry));
    if (mismatch) return dialer.drop(refuse("SCHEMA_MISMATCH", mismatch));
    ({ player, serial, timeoutMs: dialer.timeoutMs } = snapshot);
    dialer.watchSilence();
    const { hasDiverged } = mirror.applySnapshot(snapshot);
    dialer.failures = 0;
    if (serial === undefined || connection.getState().status === "connected") return;
    if (hasDiverged)
      outbox.abandon(refuse("DISCONNECTED", "The world was replaced before that could be sent."));
    outbox.resume(dialer.send, snapshot.isResumed);
    setState({ status: "connected", cause: null });
    mirror.announce({ type: "onconnect", entity: WORLD });
  }

  /** Says whether the replica has had every update up to `expected`, and asks for the world if not. */
  function isAt(expected: number): boolean {
    if (serial !== undefined && serial !== expected) {
      serial = undefined;
      dialer.send('["resync"]');
    }
    return serial === expected;
  }

  function take(message: HostMessage): void {
    if (typeof message[0] === "number") {
      const [number, ...patches] = message as [number, ...Patch[]];
      if (number <= (serial ?? Infinity) || !isAt(number - 1)) return;
      serial = number;
      mirror.applyUpdate(patches);
    } else if (message[0] === "ping") {
      dialer.send(JSON.stringify(["pong", message[1]]));
      if (isAt(message[2])) mirror.setTime(message[3]);
    } else if (message[0] === "snapshot") takeSnapshot(message[1]);
    else if (message[0] === "result") outbox.settle(message[1], message[2]);
    else if (message[0] === "bye") dialer.drop(refuse(message[1], message[2]));
  }

  const dialer: Dialer = new Dialer(source, {
    onOpen: () => dialer.send(JSON.stringify(["hello", PROTOCOL_VERSION, sessionId])),
    onMessage(text) {
      try {
        take(JSON.parse(text) as HostMessage);
      } catch (error) {
        dialer.drop(
          refuse("BAD_MESSAGE", `The host's message could not be read: ${messageOf(error)}`),
        );
      }
    },
    onLost(cause, isFinal) {
      const wasConnected = connection.getState().status === "connected";
      serial = undefined;
      outbox.pause();
      if (isFinal) outbox.abandon(cause);
      setState({
        status: isFinal ? "closed" : player === null ? "connecting" : "reconnecting",
        cause,
      });
      if (wasConnected)
        mirror.announce({ type: "ondisconnect", entity: WORLD, reason: cause.reason });
    },
  });

  const ready = new Promise<void>((resolve, reject) => {
    connection.subscribe(({ status, cause }) => {
      if (status === "connected") resolve();
      if (status === "closed" && cause) reject(new ConnectionError(cause));
    });
  });
  ready.catch(() => {}); // A game may watch `connection` instead, and must not crash for that.
  void dialer.dial();

  return {
    ...reader,
    ...mirror.notifier.observer,
    ready,
    connection,
    get player() {
      return player;
    },
    dispatch<Value>(action: Action<Value>) {
      const { status, cause } = connection.getState();
      const refusal = (status === "closed" && cause) || precheck(registry, reader, action);
      return (refusal ? Promise.resolve(refusal) : outbox.add(action)) as Promise<Result<Value>>;
    },
    close: () => dialer.drop(refuse("CLOSED", "The replica has been closed.")),
  };
}
