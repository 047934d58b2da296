import { HAS_BUILT_INS } from "../../game/built-in-mark.js";
import {
  isRefusal,
  kernelOf,
  refuse,
  type EntityId,
  type GameStore,
  type Result,
} from "../../store/net-seam.js";
import { AwakeClock } from "../awake-clock.js";
import { inBackground } from "../protocol.js";
import { createReport } from "../report.js";
import type { Transport } from "../transports/transport.js";
import type { HostServices } from "./connection.js";
import { Feed } from "./feed/feed.js";
import type { InterestOptions } from "./feed/sight.js";
import type { HostLimits } from "./link.js";
import { assertHostable, type SpawnPlayer, type User } from "./presence.js";
import { serveRequest } from "./requests.js";
import { Roster, type Guard } from "./roster.js";
import { answerOf } from "./sessions.js";

/** What `createHost` takes. */
export interface HostOptions extends Partial<HostLimits> {
  /**
   * Makes a first-time user's entity, in place of a plain `player` at the origin. Return a refusal to
   * turn them away: their replica ends with `JOIN_REFUSED` and your message, and does not try again.
   */
  readonly spawnPlayer?: SpawnPlayer;
  /** Gives each replica only a part of the world. Without it, each has all that the `view`s show. */
  readonly interest?: InterestOptions;
  /** Rounds the positions that replicas get to this step, such as 0.01, which makes a move far shorter. */
  readonly precision?: number;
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
  const report = createReport(options.onError);
  const guarded: Guard = (work) => {
    try {
      return work();
    } catch (error) {
      report(error);
      return refuse("HOST_ERROR", "The host failed to do that.");
    }
  };

  const kernel = kernelOf(store);
  assertHostable(kernel.registry, spawnPlayer);
  const clock = new AwakeClock();
  const feed = new Feed({
    kernel,
    isBare: !(HAS_BUILT_INS in store),
    interest: options.interest ?? undefined,
    precision,
    timeoutMs,
    updateIntervalMs,
    onError: report,
    deliver: () => roster.forEach((connection) => connection.flush()),
  });
  const serve: HostServices["serve"] = (asker, action) => {
    // In one batch, so that an action whose result cannot be sent is undone.
    const answer = guarded(() =>
      store.batch(() => answerOf(serveRequest(feed.filters, asker, action))),
    );
    return isRefusal(answer) ? answerOf(answer) : answer;
  };
  const roster: Roster = new Roster({
    store,
    spawnPlayer,
    limits: { timeoutMs, requestsPerSecond, maxBacklog },
    services: { clock, feed, serve, requestsPerSecond },
    guarded,
    // A hidden tab's timers are held back, but its messages are not.
    onTraffic: () => clock.isLate && beat(),
  });

  const unsubscribe = store.onCommit((commit) => {
    if (feed.note(commit).isLoad) return roster.readmit();
    for (const { type, entity } of commit.events)
      if (type === "ms_playerleft" && !store.hasTag(entity, "present")) roster.dismiss(entity);
  });

  function beat(): void {
    clock.tick(timeoutMs / 3);
    feed.flush();
    roster.beat();
  }
  clock.tick(timeoutMs / 3);
  const heartbeat = inBackground(setInterval(beat, timeoutMs / 3));

  return {
    connect: (transport, user) => roster.connect(transport, user),
    kick: (userId, message = "The host has sent you away.") => roster.kick(userId, message),
    close() {
      feed.flush();
      clearInterval(heartbeat);
      kernel.firstUnsavedId = undefined; // Its replicas know the rest, and so will the next host's.
      unsubscribe();
      roster.close();
      feed.close();
    },
  };
}
