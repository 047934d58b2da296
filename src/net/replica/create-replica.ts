import { createStore, type StoreApi } from "zustand/vanilla";
import { Writeable } from "../../game/writing/writeable.js";
import {
  checkEnvelope,
  checkPayload,
  createReader,
  messageOf,
  refuse,
  WORLD,
  type Action,
  type EntityId,
  type GameStoreOptions,
  type NoData,
  type Refusal,
  type Registry,
  type Result,
  type WorldObserver,
  type WorldReader,
} from "../../store/net-seam.js";
import { knows } from "../knows.js";
import {
  PROTOCOL_VERSION,
  type Extra,
  type HostMessage,
  type Patch,
  type Snapshot,
} from "../protocol.js";
import { createReport } from "../report.js";
import type { Transport } from "../transports/transport.js";
import { findMismatch, schemaOf } from "../wire-schema.js";
import { meansTheSame } from "./continuity.js";
import { ConnectionError, Dialer, type Connector } from "./dialer.js";
import { Mirror } from "./mirror.js";
import { Outbox } from "./outbox.js";
import { createRegistries } from "./registries.js";

declare module "../../store/index.js" {
  interface GameEvents {
    /** On a replica's world: the connection is lost. The world stays as last seen, but writing ends. */
    ondisconnect: { reason: string };
    /** On a replica's world: it has caught up with the host, for the first time or again. */
    onconnect: NoData;
    /** On a replica whose host has `interest`: it now has the whole entity, new or not. */
    onentersight: { prefab: string };
    /** On a replica whose host has `interest`: it no longer has the whole entity, removed or not. */
    onleavesight: { prefab: string };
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
  /** From 0 to 1, while a large world is arriving in pieces. */
  readonly progress?: number;
}

/** One player's view of a host's world. It reads like a store, and fits `<GameProvider>`. */
export interface Replica extends WorldReader, WorldObserver {
  /** Settles when the world has first arrived. It rejects with a {@link ConnectionError} if it never will. */
  readonly ready: Promise<void>;
  /** This user's entity; `null` until ready. */
  readonly player: EntityId | null;
  /** A Zustand store of the connection's state. */
  readonly connection: Omit<StoreApi<ConnectionState>, "setState">;
  /** Asks the host. When the result comes, its effect is already here. Offline, it waits two minutes. */
  readonly dispatch: <Value = void>(action: Action<Value>) => Promise<Result<Value>>;
  /** Leaves for good. */
  readonly close: () => void;
}

/** What only a writer is shown. A host ends the writing of one whom it loses, and cannot say so. */
const CLASSIFIED = ["writeable/writer", "writeable/target", "writeable/layout"];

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
  const { platform = {}, onError } = options;
  const { registry, bareRegistry } = createRegistries(options);
  const report = createReport(onError);
  const mirror = new Mirror(registry, report);
  const reader = createReader(mirror.ledger, platform);
  const { setState, ...connection } = createStore<ConnectionState>(() => ({
    status: "connecting",
    cause: null,
  }));
  const setStanding = (status: ConnectionState["status"], cause: Refusal | null): void =>
    setState({ status, cause }, true);
  const sessionId = crypto.getRandomValues(new Uint32Array(3)).join("-");
  const bornAt = Date.now();
  let joins = 0;
  let player: EntityId | null = null;
  /** The number of the last update applied; `undefined` while a snapshot is awaited. */
  let serial: number | undefined;

  /** The pieces of the snapshot that is arriving. */
  let pieces: Patch[][] = [];

  function takePiece(index: number, progress: number, patches: Patch[]): void {
    if (index === 0) pieces = [];
    if (index === pieces.length) pieces.push(patches);
    dialer.hearPiece();
    if (progress !== connection.getState().progress) setState({ progress });
  }

  function takeSnapshot(snapshot: Snapshot): void {
    const earlier = snapshot.pieces ? pieces : [];
    pieces = [];
    if (earlier.length !== (snapshot.pieces ?? 0)) {
      serial = undefined;
      return dialer.askForSnapshot();
    }
    const mismatch = findMismatch(snapshot.schema, schemaOf(registry));
    if (mismatch) return dialer.drop(refuse("SCHEMA_MISMATCH", mismatch));
    const isJoining = connection.getState().status !== "connected";
    // A host that counts no epochs cannot turn a stale request away itself.
    const isStranger = isJoining && (!snapshot.isResumed || snapshot.epoch === undefined);
    const finishMove = isStranger ? outbox.changeHost(snapshot.isResumed) : undefined;
    const before = { entities: mirror.ledger.state.entities, player };
    ({ player, serial, epoch: outbox.epoch } = snapshot);
    mirror.applySnapshot(snapshot, earlier, snapshot.isBare ? bareRegistry : registry);
    const after = { entities: mirror.ledger.state.entities, player };
    const { lastInherited = Infinity } = snapshot;
    finishMove?.((action) => meansTheSame(action, { before, after, lastInherited }));
    if (!dialer.hearSnapshot(snapshot.timeoutMs)) return;
    const hasShownProgress = connection.getState().progress !== undefined;
    if (!isJoining) return void (hasShownProgress && setStanding("connected", null));
    joins++;
    outbox.resume(dialer.send);
    if (serial === undefined) return; // Sending has ended the connection.
    setStanding("connected", null);
    if (serial !== undefined) mirror.announce({ type: "onconnect", entity: WORLD });
  }

  function takeRefusal(refusal: Refusal, request: number | undefined): void {
    if (request !== undefined) outbox.settle(request, refusal);
    else if (connection.getState().status === "connected") outbox.suspect(refusal);
    else dialer.hearRefusal(refusal);
  }

  /** Says whether the replica has had every update up to `expected`, and asks for the world if not. */
  function isAt(expected: number): boolean {
    if (serial !== undefined && serial !== expected) {
      serial = undefined;
      dialer.askForSnapshot();
    }
    return serial === expected;
  }

  function take(message: HostMessage): void {
    if (typeof message[0] === "number") {
      const [number, ...parts] = message as [number, ...(Patch | Extra)[]];
      if (number <= (serial ?? Infinity) || !isAt(number - 1)) return;
      serial = number;
      mirror.applyUpdate(parts);
    } else if (message[0] === "ping") {
      dialer.send(JSON.stringify(["pong", message[1]]));
      dialer.greet();
      if (isAt(message[2])) mirror.setTime(message[3]);
    } else if (message[0] === "snapshot") takeSnapshot(message[1]);
    else if (message[0] === "piece") takePiece(message[1], message[2], message[3]);
    else if (message[0] === "result") outbox.settle(message[1], message[2]);
    else if (message[0] === "refused") takeRefusal(refuse(message[1], message[2]), message[3]);
    else if (message[0] === "bye") dialer.drop(refuse(message[1], message[2]));
  }

  const dialer: Dialer = new Dialer(source, {
    getHello(dial) {
      const past = { dial, joins, ageMs: Math.max(0, Math.round(Date.now() - bornAt)) };
      return JSON.stringify(["hello", PROTOCOL_VERSION, sessionId, past]);
    },
    onWatch: () => outbox.expire(),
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
      pieces = [];
      setStanding(isFinal ? "closed" : player === null ? "connecting" : "reconnecting", cause);
      if (player !== null && knows(registry, Writeable)) {
        const linked = reader.query({ component: Writeable, refersTo: player });
        mirror.hide(linked, CLASSIFIED);
      }
      if (wasConnected)
        mirror.announce({ type: "ondisconnect", entity: WORLD, reason: cause.reason });
    },
  });
  const outbox = new Outbox(dialer.clock);

  const ready = new Promise<void>((resolve, reject) => {
    connection.subscribe(({ status, cause }) => {
      if (status === "connected") resolve();
      if (status === "closed" && cause) reject(new ConnectionError(cause));
    });
  });
  ready.catch(() => {}); // A game may watch `connection` instead, and must not crash for that.
  void dialer.dial();

  return {
    ...mirror.notifier.expose(reader, { ledger: mirror.ledger }),
    ready,
    connection: {
      ...connection,
      subscribe: (listener) =>
        connection.subscribe((state, previous) => {
          try {
            listener(state, previous);
          } catch (error) {
            report(error);
          }
        }),
    },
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
