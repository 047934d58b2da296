import { HAS_BUILT_INS } from "../../game/built-in-mark.js";
import type { Autosave, EntityId, GameStore, Result } from "../../store/index.js";
import { hostAccessTo } from "../../store/net-seam.js";
import { checkBuild } from "../../store/values/build.js";
import { AwakeClock } from "../awake-clock.js";
import { createErrorCatcher, createErrorReporter } from "../error-reporter.js";
import { unref } from "../timers.js";
import type { Transport } from "../transports/transport.js";
import { ConnectionManager } from "./connection-manager.js";
import { Feed } from "./feed/feed.js";
import type { InterestOptions } from "./interest/interest-rules.js";
import { limitsFrom, type HostLimits } from "./limits.js";
import { assertHostable, type SpawnPlayer, type User } from "./players.js";
import { createRequestHandler } from "./requests/request-handler.js";
import { HostCounters, type HostStats } from "./stats.js";

/** What `createHost` takes. */
export interface HostOptions extends Partial<HostLimits> {
  /**
   * Spawns a first-time user's entity, in place of a plain `player` at the origin. Return a refusal
   * to turn the user away: nothing is spawned, and their replica closes with `JOIN_REFUSED` and
   * your message. It is not called for a user who already has a player.
   */
  readonly spawnPlayer?: SpawnPlayer;
  /**
   * Interest management: each replica gets only a part of the world. Without it, a replica gets
   * everything that the components' `view`s show.
   */
  readonly interest?: InterestOptions;
  /**
   * Rounds each `Transform` that replicas get to this step, such as 0.01, which makes updates
   * smaller. The host keeps the exact position, so the error is at most half a step and never
   * accumulates. Without it, positions are sent exactly.
   */
  readonly precision?: number;
  /**
   * Batches changes for this long into one update. A server with many players wants about 30.
   * @default 0
   */
  readonly updateIntervalMs?: number;
  /**
   * A replica with a lower `build` closes with `CLIENT_TOO_OLD`. A replica that states no build is
   * not checked. The store needs a `build` of at least this.
   */
  readonly oldestBuild?: number;
  /**
   * The store's autosave, from `startAutosave`. `createHost` throws without it if any action is
   * `durable`.
   */
  readonly autosave?: Pick<Autosave, "save">;
  /**
   * Gets what a reducer, hook, view or transport throws while the host serves a player. The player
   * learns only that the host failed, and other players stay connected.
   * @default console.error
   */
  readonly onError?: (error: unknown) => void;
}

/** The authoritative server of a world that remote players see and act in. */
export interface Host {
  /**
   * Joins an authenticated user, and returns their player. You may await the authentication first,
   * because a replica repeats its hello. Of two replicas of one user, the older closes with
   * `REPLACED`. If the user has another connection or was just kicked, the join takes effect only
   * after the new replica's hello.
   */
  readonly connect: (transport: Transport, user: User) => Result<EntityId>;
  /**
   * Closes a user's replica with `KICKED`, even between connections. A kick is not a ban: a new
   * replica may join at once, so keep bans in your authentication.
   */
  readonly kick: (userId: string, message?: string) => void;
  /** Metrics, as plain numbers for Prometheus or a log line. Reading them resets nothing. */
  readonly getStats: () => HostStats;
  /** Closes every connection. Replicas keep trying, so they find a host that has restarted. */
  readonly close: () => void;
}

function checkPrecision(precision: number | undefined): number | undefined {
  if (precision === undefined || (precision > 0 && precision < Infinity)) return precision;
  throw new RangeError(`precision must be a step above 0, such as 0.01, and not ${precision}.`);
}

function checkOldestBuild({ oldestBuild }: HostOptions, build = -1): number | undefined {
  const oldest = checkBuild(oldestBuild, "oldestBuild");
  if (oldest === undefined || oldest <= build) return oldest;
  throw new RangeError(
    `oldestBuild is ${oldest}, so the store needs a \`build\` of at least that.`,
  );
}

/**
 * Serves `store` to replicas. The host does not tick the store: keep ticking it and dispatching on
 * it yourself.
 */
export function createHost(store: GameStore, options: HostOptions = {}): Host {
  const { spawnPlayer, updateIntervalMs = 0 } = options;
  const limits = limitsFrom(options);
  const { timeoutMs } = limits;
  const precision = checkPrecision(options.precision ?? undefined);
  const access = hostAccessTo(store);
  const oldestBuild = checkOldestBuild(options, access.build);
  assertHostable(access.registry, spawnPlayer);

  const onError = createErrorReporter(options.onError);
  const catchErrors = createErrorCatcher(onError);
  const clock = new AwakeClock();
  const counters = new HostCounters();
  const feed = new Feed({
    store: access,
    isBare: !(HAS_BUILT_INS in store),
    interest: options.interest ?? undefined,
    precision,
    timeoutMs,
    updateIntervalMs,
    counters,
    onError,
    deliver: () => connections.forEach((connection) => connection.flush()),
  });
  const handleRequest = createRequestHandler({
    store,
    feed,
    autosave: options.autosave ?? undefined,
    saveTimeoutMs: timeoutMs,
    catchErrors,
    onError,
  });
  const connections: ConnectionManager = new ConnectionManager({
    store,
    spawnPlayer,
    limits,
    services: { clock, feed, counters, oldestBuild, handleRequest, catchErrors },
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
    getStats: () => ({ ...connections.gauges, ...feed.downloads.counts, ...counters.read() }),
    close() {
      feed.flush();
      clearInterval(heartbeatTimer);
      unsubscribe();
      connections.close();
      feed.close();
    },
  };
}
