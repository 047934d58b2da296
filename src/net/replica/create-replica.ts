import { createStore, type StoreApi } from "zustand/vanilla";
import { Writeable } from "../../game/writing/writeable.js";
import {
  refuse,
  WORLD,
  type Action,
  type EntityId,
  type GameStoreOptions,
  type NoData,
  type Refusal,
  type Result,
  type WorldObserver,
  type WorldReader,
} from "../../store/index.js";
import {
  canReadNodeEnv,
  type RefusalListener,
  ReplicaStore,
  withViewWarnings,
} from "../../store/net-seam.js";
import { checkBuild } from "../../store/values/build.js";
import { messageOf } from "../../store/values/result.js";
import { createErrorReporter } from "../error-reporter.js";
import { isRegistered } from "../is-registered.js";
import { isLegacyHost } from "../legacy.js";
import {
  PROTOCOL_VERSION,
  type HostMessage,
  type Patch,
  type Snapshot,
  type UpdateExtra,
} from "../protocol.js";
import type { Transport } from "../transports/transport.js";
import { wireSchemaOf } from "../wire-schema.js";
import { checkCompatible, type GameVersion } from "./compatibility.js";
import { namesSameEntities } from "./continuity.js";
import { createDispatcher } from "./dispatcher.js";
import { Mirror } from "./mirror.js";
import { MOTION_ACCESS, type MotionAccess } from "./motion-access.js";
import { Outbox } from "./outbox.js";
import { ConnectionError, Reconnector, type Connector } from "./reconnector.js";
import { createRegistries } from "./registries.js";

declare module "../../store/declaring/events.js" {
  interface BuiltInEvents {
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
  "components" | "prefabs" | "build" | "platform" | "onError"
>;

/** The state of a replica's connection to its host. */
export interface ConnectionState {
  /** `"connecting"` lasts until the world first arrives. `"closed"` is final. */
  readonly status: "connecting" | "connected" | "reconnecting" | "closed";
  /** Why the last connection or attempt ended; `null` while connected. */
  readonly cause: Refusal | null;
  /** From 0 to 1, while a large world is arriving in pieces. */
  readonly progress?: number;
  /** While the download waits for a busy host: its place in the queue, from 1. */
  readonly queuePosition?: number;
}

/**
 * One player's copy of a host's world. It reads like a store, and fits `<GameProvider>`. It has only
 * the components that declare a `view`.
 */
export interface Replica extends WorldReader, WorldObserver {
  /** Settles when the world has first arrived. It rejects with a {@link ConnectionError} if it never will. */
  readonly ready: Promise<void>;
  /** This user's entity; `null` until ready. */
  readonly player: EntityId | null;
  /** A Zustand store of the connection's state. */
  readonly connection: Omit<StoreApi<ConnectionState>, "setState">;
  /**
   * Sends a request to the host. When the result comes, its effect is already here. Offline, it waits two
   * minutes, and then gives `TIMEOUT`. Requests are idempotent: one that is resent after a reconnection
   * still runs once. After `OUTCOME_UNKNOWN` the action may have run, and after any other refusal it has not.
   */
  readonly dispatch: <Value = void>(action: Action<Value>) => Promise<Result<Value>>;
  /** Calls `listener` for each action that `dispatch` answers with a refusal. */
  readonly onRefusal: (listener: RefusalListener) => () => void;
  /** Disconnects for good. Later actions are refused with `CLOSED`. */
  readonly close: () => void;
}

/** What only a writer is shown. The host ends a disconnected player's writing, but cannot tell them. */
const WRITER_ONLY_KEYS = ["writeable/writer", "writeable/target", "writeable/layout"];

/**
 * Mirrors a host's world over a transport, or over each one that a connector opens. With a connector it
 * reconnects, with exponential backoff from 0.25 to 10 seconds, and subscribers hear only what changed.
 * One of your `components` replaces a built-in component of the same name.
 */
export function createReplica(
  source: Transport | Connector,
  options: ReplicaOptions = {},
): Replica {
  const { platform = {}, onError } = options;
  const { registry, bareRegistry } = createRegistries(options);
  const version = { schema: wireSchemaOf(registry), build: checkBuild(options.build, "build") };
  const report = createErrorReporter(onError);
  const store = new ReplicaStore(registry, platform, report);
  const mirror = new Mirror(store, registry);
  const { setState, ...connection } = createStore<ConnectionState>(() => ({
    status: "connecting",
    cause: null,
  }));
  const setStatus = (status: ConnectionState["status"], cause: Refusal | null): void =>
    setState({ status, cause }, true);
  const sessionId = crypto.getRandomValues(new Uint32Array(3)).join("-");
  const createdAt = Date.now();
  let joins = 0;
  let player: EntityId | null = null;
  /** The serial of the last update applied; `undefined` while a snapshot is awaited. */
  let serial: number | undefined;

  /** The pieces of the snapshot that is arriving. */
  let pieces: Patch[][] = [];

  function onPiece(index: number, progress: number, patches: Patch[]): void {
    if (index === 0) pieces = [];
    if (index === pieces.length) pieces.push(patches);
    reconnector.onProgress();
    showDownload({ progress });
  }

  function onWaiting(queuePosition: number): void {
    reconnector.onProgress();
    if (queuePosition > 0) showDownload({ queuePosition });
  }

  function showDownload(download: Pick<ConnectionState, "progress" | "queuePosition">): void {
    const { status, cause, progress, queuePosition } = connection.getState();
    if (download.progress !== progress || download.queuePosition !== queuePosition)
      setState({ status, cause, ...download }, true);
  }

  /** Drops the connection to a host whose definitions do not fit, and says whether they do. */
  function acceptHost(host: GameVersion): boolean {
    const refusal = checkCompatible(host, version);
    if (refusal) reconnector.drop(refusal);
    return !refusal;
  }

  function onSnapshot(snapshot: Snapshot): void {
    const earlier = snapshot.pieces ? pieces : [];
    pieces = [];
    if (earlier.length !== (snapshot.pieces ?? 0)) {
      serial = undefined;
      return reconnector.requestSnapshot();
    }
    if (!acceptHost(snapshot)) return;
    const isJoining = connection.getState().status !== "connected";
    const mayHaveOtherIds = isJoining && (!snapshot.isResumed || isLegacyHost(snapshot));
    const revalidateRequests = mayHaveOtherIds ? outbox.changeHost(snapshot.isResumed) : undefined;
    const before = { entities: store.state.entities, player };
    ({ player, serial, epoch: outbox.epoch } = snapshot);
    mirror.applySnapshot(snapshot, earlier, snapshot.isBare ? bareRegistry : registry);
    const after = { entities: store.state.entities, player };
    const { lastInherited = Infinity } = snapshot;
    revalidateRequests?.((action) => namesSameEntities(action, { before, after, lastInherited }));
    if (!reconnector.onSnapshot(snapshot.timeoutMs)) return;
    if (!isJoining) return showDownload({});
    joins++;
    outbox.resume(reconnector.send);
    if (serial === undefined) return; // Sending has ended the connection.
    setStatus("connected", null);
    if (serial !== undefined) store.emit({ type: "onconnect", entity: WORLD });
  }

  function onRefusal(refusal: Refusal, request: number | undefined): void {
    if (request !== undefined) outbox.settle(request, refusal);
    else if (connection.getState().status === "connected") outbox.onAnonymousRefusal(refusal);
    else reconnector.onRefusal(refusal);
  }

  /** Says whether the replica has every update up to `expected`. After a gap it asks for a snapshot. */
  function isUpTo(expected: number): boolean {
    if (serial !== undefined && serial !== expected) {
      serial = undefined;
      reconnector.requestSnapshot();
    }
    return serial === expected;
  }

  function onHostMessage(message: HostMessage): void {
    if (typeof message[0] === "number") {
      const [number, ...parts] = message as [number, ...(Patch | UpdateExtra)[]];
      if (number <= (serial ?? Infinity) || !isUpTo(number - 1)) return;
      serial = number;
      mirror.applyUpdate(parts);
    } else if (message[0] === "ping") {
      reconnector.send(JSON.stringify(["pong", message[1]]));
      reconnector.sendHello();
      if (isUpTo(message[2])) mirror.setTime(message[3]);
    } else if (message[0] === "snapshot") onSnapshot(message[1]);
    else if (message[0] === "piece") onPiece(message[1], message[2], message[3]);
    else if (message[0] === "waiting") onWaiting(message[1]);
    else if (message[0] === "schema") acceptHost({ build: message[1], schema: message[2] });
    else if (message[0] === "result") outbox.settle(message[1], message[2], message[3]);
    else if (message[0] === "refused")
      onRefusal(refuse(message[1], message[2], message[4]), message[3]);
    else if (message[0] === "bye") reconnector.drop(refuse(message[1], message[2], message[3]));
  }

  const reconnector: Reconnector = new Reconnector(source, {
    getHello(dial) {
      const history = { dial, joins, ageMs: Math.max(0, Math.round(Date.now() - createdAt)) };
      return JSON.stringify([
        "hello",
        PROTOCOL_VERSION,
        sessionId,
        history,
        { build: version.build },
      ]);
    },
    onWatchdog: () => outbox.expire(),
    onMessage(text) {
      try {
        onHostMessage(JSON.parse(text) as HostMessage);
      } catch (error) {
        reconnector.drop(
          refuse("BAD_MESSAGE", `The host's message could not be read: ${messageOf(error)}`),
        );
      }
    },
    onLost(cause, isFinal) {
      const wasConnected = connection.getState().status === "connected";
      serial = undefined;
      outbox.pause();
      if (isFinal) dispatcher.close(cause);
      pieces = [];
      setStatus(isFinal ? "closed" : player === null ? "connecting" : "reconnecting", cause);
      if (player !== null && isRegistered(registry, Writeable)) {
        const writeables = store.world.query({ component: Writeable, refersTo: player });
        mirror.hide(writeables, WRITER_ONLY_KEYS);
      }
      if (wasConnected) store.emit({ type: "ondisconnect", entity: WORLD, reason: cause.reason });
    },
  });
  const outbox = new Outbox(reconnector.clock);

  const ready = new Promise<void>((resolve, reject) => {
    connection.subscribe(({ status, cause }) => {
      if (status === "connected") resolve();
      if (status === "closed" && cause) reject(new ConnectionError(cause));
    });
  });
  ready.catch(() => {}); // A game may watch `connection` instead, and must not get an unhandled rejection.
  const world =
    canReadNodeEnv() && process.env.NODE_ENV !== "production"
      ? withViewWarnings(store.world, ready)
      : store.world;
  const dispatcher = createDispatcher({ registry, world, outbox, getPlayer: () => player, report });
  const motionAccess: MotionAccess = {
    locate: (record) => store.locate(record),
    report,
    getStamp: () => mirror.stamp,
    watchWalking: dispatcher.watchWalking,
  };
  void reconnector.connect();

  return {
    ...world,
    ...{ [MOTION_ACCESS]: motionAccess },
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
    dispatch: dispatcher.dispatch,
    onRefusal: dispatcher.onRefusal,
    close: () => reconnector.drop(refuse("CLOSED", "The replica has been closed.")),
  };
}
