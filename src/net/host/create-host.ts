import { HAS_BUILT_INS } from "../../game/built-in-mark.js";
import { refuse, type EntityId, type GameStore, type Result } from "../../store/index.js";
import { hostAccessTo } from "../../store/net-seam.js";
import { isRefusal } from "../../store/values/result.js";
import { AwakeClock } from "../awake-clock.js";
import { createErrorReporter } from "../error-reporter.js";
import { unref } from "../timers.js";
import type { Transport } from "../transports/transport.js";
import { ConnectionManager, type CatchErrors } from "./connection-manager.js";
import type { HostServices } from "./connection.js";
import { Feed } from "./feed/feed.js";
import type { InterestOptions } from "./interest/interest-rules.js";
import type { HostLimits } from "./link.js";
import { assertHostable, type SpawnPlayer, type User } from "./players.js";
import { serveRequest } from "./requests.js";
import { serializeResult } from "./session.js";

/** What `createHost` takes. */
export interface HostOptions extends Partial<HostLimits> {
  /**
   * Makes a first-time user's entity, in place of a plain `player` at the origin. Return a refusal to
   * turn them away: their replica ends with `JOIN_REFUSED` and your message, and does not try again.
   */
  readonly spawnPlayer?: SpawnPlayer;
  /** Interest management: each replica gets only a part of the world. Without it, each has all that the `view`s show. */
  readonly interest?: InterestOptions;
  /** Quantizes the positions that replicas get to this step, such as 0.01, which makes a move far shorter. */
  readonly precision?: number;
  /**
   * Batches changes for this long into one update. A server with many players wants about 30.
   * @default 0
   */
  readonly updateIntervalMs?: number;
  /**
   * Gets what a reducer, hook or view throws while serving a player, who is told only that it failed.
   * @default console.error
   */
  readonly onError?: (error: unknown) => void;
}

/** The authoritative server of a world that remote players see and act in. */
export interface Host {
  /** Joins the user, and gives their player. Of two replicas of one user, the older is closed. */
  readonly connect: (transport: Transport, user: User) => Result<EntityId>;
  /** Sends a user away, even one who is between connections. Only a new replica can come back. */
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
    spawnPlayer,
  } = options;
  const precision = options.precision ?? undefined;
  if (precision !== undefined && !(precision > 0 && precision < Infinity))
    throw new RangeError(`precision must be a step above 0, such as 0.01, and not ${precision}.`);
  const report = createErrorReporter(options.onError);
  const catchErrors: CatchErrors = (work) => {
    try {
      return work();
    } catch (error) {
      report(error);
      return refuse("HOST_ERROR", "The host failed to do that.");
    }
  };

  const access = hostAccessTo(store);
  assertHostable(access.registry, spawnPlayer);
  const clock = new AwakeClock();
  const feed = new Feed({
    store: access,
    isBare: !(HAS_BUILT_INS in store),
    interest: options.interest ?? undefined,
    precision,
    timeoutMs,
    updateIntervalMs,
    onError: report,
    deliver: () => connections.forEach((connection) => connection.flush()),
  });
  const serve: HostServices["serve"] = (requester, action) => {
    // The batch undoes an action whose result cannot be serialized.
    const result = catchErrors(() =>
      store.batch(() => serializeResult(serveRequest(feed.context, requester, action))),
    );
    return isRefusal(result) ? serializeResult(result) : result;
  };
  const connections: ConnectionManager = new ConnectionManager({
    store,
    spawnPlayer,
    limits: { timeoutMs, requestsPerSecond, maxBacklog },
    services: { clock, feed, serve, requestsPerSecond },
    catchErrors,
    // A hidden tab's timers are throttled, but its messages are not, so a message can drive the heartbeat.
    onTraffic: () => clock.isLate && heartbeat(),
  });

  const unsubscribe = store.onCommit((commit) => {
    if (feed.addCommit(commit).isLoad) return connections.rejoinAll();
    for (const { type, entity } of commit.events)
      if (type === "ms_playerleft" && !store.hasTag(entity, "present"))
        connections.kickUserOf(entity);
  });

  function heartbeat(): void {
    clock.tick(timeoutMs / 3);
    feed.flush();
    connections.heartbeat();
  }
  clock.tick(timeoutMs / 3);
  const heartbeatTimer = unref(setInterval(heartbeat, timeoutMs / 3));

  return {
    connect: (transport, user) => connections.connect(transport, user),
    kick: (userId, message = "The host has sent you away.") => connections.kick(userId, message),
    close() {
      feed.flush();
      clearInterval(heartbeatTimer);
      unsubscribe();
      connections.close();
      feed.close();
    },
  };
}
