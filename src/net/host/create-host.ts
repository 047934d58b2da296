import { Player } from "../../game/player.js";
import type { Viewer } from "../../store/component.js";
import { kernelOf, type GameStore } from "../../store/create-store.js";
import type { EntityId } from "../../store/entity.js";
import type { State } from "../../store/ledger.js";
import { refuse, type Result } from "../../store/result.js";
import { inBackground } from "../protocol.js";
import type { Transport } from "../transports/transport.js";
import { Connection, type HostServices } from "./connection.js";
import { Link, type HostLimits } from "./link.js";
import { admit, findProblemWith, type SpawnPlayer, type User } from "./presence.js";
import { serveRequest } from "./requests.js";
import { Session } from "./sessions.js";
import { Views } from "./views.js";

/** What `createHost` takes. */
export interface HostOptions extends Partial<HostLimits> {
  /** Makes a first-time user's entity, in place of a plain `player` at the origin. */
  readonly spawnPlayer?: SpawnPlayer;
  /**
   * Gathers changes for this long into one update. A server with many players wants about 30.
   * @default 0
   */
  readonly updateIntervalMs?: number;
  /**
   * Gets what a reducer, hook or view throws while serving a player, who is told only that it failed.
   * @default console.error
   */
  readonly onError?: (error: unknown) => void;
}

/** The owner of a world that remote players see and act in. */
export interface Host {
  /** Joins the user, and gives their player. An earlier connection of theirs is closed. */
  readonly connect: (transport: Transport, user: User) => Result<EntityId>;
  /** Sends a user away. Their replica does not come back by itself. */
  readonly kick: (userId: string, message?: string) => void;
  /** Closes every connection. Replicas keep trying, so they find a host that has restarted. */
  readonly close: () => void;
}

/** Serves `store` to replicas. Keep ticking it, and dispatch on it as before. */
export function createHost(store: GameStore, options: HostOptions = {}): Host {
  const {
    timeoutMs = 15_000,
    requestsPerSecond = 100,
    maxBacklog = 4_000_000,
    updateIntervalMs = 0,
  } = options;
  const { spawnPlayer, onError = (error) => console.error(error) } = options;
  const kernel = kernelOf(store);
  const views = new Views(kernel.registry, onError);
  const connections = new Map<string, Connection>();
  const sessions = new Map<string, Session>();
  const changed = new Set<EntityId>();
  let latest = kernel.ledger.state;
  let sent = latest;
  let isFlushDue = false;
  let isClosed = false;

  function guarded<Outcome>(work: () => Outcome): Outcome | ReturnType<typeof refuse> {
    try {
      return work();
    } catch (error) {
      onError(error);
      return refuse("HOST_ERROR", "The host failed to do that.");
    }
  }

  function flush(): void {
    isFlushDue = false;
    const patchesFor = views.differ(sent.entities, latest.entities, changed);
    sent = latest;
    changed.clear();
    for (const connection of [...connections.values()]) connection.flush(patchesFor);
  }

  function flushSoon(): void {
    if (isFlushDue) return;
    isFlushDue = true;
    if (updateIntervalMs > 0) setTimeout(flush, updateIntervalMs);
    else queueMicrotask(flush);
  }

  const services: HostServices = {
    flushSoon,
    serve: (viewer, action) => guarded(() => serveRequest(kernel, views, viewer, action)),
    takeSnapshot: (viewer) => ({
      schema: views.schema,
      player: viewer.player,
      time: sent.time,
      timeoutMs,
      patches: views.snapshot(sent.entities, viewer),
    }),
    openSession(userId, id) {
      const known = sessions.get(userId);
      const session = known?.id === id ? known : new Session(id);
      sessions.set(userId, session);
      return { session, isResumed: session === known };
    },
  };

  function join(user: User): Result<Viewer> {
    const problem = findProblemWith(user);
    if (problem) return refuse("JOIN_REFUSED", problem);
    if (isClosed) return refuse("HOST_CLOSED", "The host has closed.");
    return guarded(
      () =>
        ({
          ok: true,
          value: { userId: user.userId, player: admit(store, user, spawnPlayer) },
        }) as const,
    );
  }

  function rejoin(connection: Connection): void {
    const joined = join(connection.user);
    if (!joined.ok) return connection.link.close(joined.reason, joined.message);
    connection.viewer = joined.value;
    connection.startAfresh();
  }

  const unsubscribe = store.onCommit((commit) => {
    latest = commit.state as State;
    for (const id of commit.changed) changed.add(id);
    if (changed.size > 0) flushSoon();
    if (commit.actions.some(({ type }) => type === "store/Load"))
      return connections.forEach(rejoin);
    for (const { type, entity } of commit.events) {
      const left =
        type === "ms_playerleft" &&
        [...connections.values()].find(({ viewer }) => viewer.player === entity);
      if (left && !store.hasTag(entity, "present"))
        left.link.close("KICKED", "Your player has left the world.");
    }
  });

  function beat(): void {
    flush();
    for (const { link } of [...connections.values()]) link.beat();
    for (const [userId, session] of sessions) if (session.isForgotten) sessions.delete(userId);
  }
  const heartbeat = inBackground(setInterval(beat, timeoutMs / 3));

  function connect(transport: Transport, user: User): Result<EntityId> {
    const { userId } = user;
    const link: Link = new Link(
      transport,
      { timeoutMs, requestsPerSecond, maxBacklog },
      {
        getTime: store.getTime,
        onClose() {
          const connection = connections.get(userId);
          if (connection?.link !== link) return;
          connections.delete(userId);
          guarded(() => store.dispatch(Player.Leave({ entity: connection.viewer.player })));
        },
      },
    );
    const joined = join(user);
    if (!joined.ok) {
      link.close(joined.reason, joined.message);
      return joined;
    }
    const [replaced, connection] = [
      connections.get(userId),
      new Connection(user, joined.value, link, services),
    ];
    connections.set(userId, connection);
    replaced?.link.close("REPLACED", "You have connected from somewhere else.");
    transport.onClose(() => link.close());
    transport.onMessage((text) => connection.receive(text));
    return { ok: true, value: joined.value.player };
  }

  return {
    connect,
    kick: (userId, message = "The host has sent you away.") =>
      connections.get(userId)?.link.close("KICKED", message),
    close() {
      isClosed = true;
      flush();
      clearInterval(heartbeat);
      unsubscribe();
      for (const { link } of [...connections.values()])
        link.close("HOST_CLOSED", "The host has closed.");
    },
  };
}
