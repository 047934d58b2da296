import type { AuthContext, Room } from "@colyseus/core";
import type { AnyStorage, Autosave, GameStore } from "../../store/index.js";
import { createErrorReporter } from "../error-reporter.js";
import type { Host, HostOptions } from "../host/create-host.js";
import type { User } from "../host/players.js";

/** A world that a room is running. */
export interface OpenWorld {
  /** The world's name: 1 to 64 letters, digits, `_` or `-`. Case matters. */
  readonly world: string;
  readonly room: Room;
  readonly host: Host;
  readonly store: GameStore;
  /** Saves on demand. The room itself loads the world, and stops the autosave. */
  readonly autosave: Pick<Autosave, "save">;
}

/**
 * What `defineWorldRoom` takes. The host's options go to each room's host, but `updateIntervalMs`
 * is 30 by default, and the room supplies `autosave` for durable actions.
 */
export interface WorldRoomOptions extends Omit<HostOptions, "autosave"> {
  /** Colyseus's `Room` class. It is passed in so that this entry also loads in a browser. */
  readonly Room: typeof Room;
  /**
   * Says who a client is. `null` or a throw refuses the client for good, and the error goes only to
   * `onError`. For an outage, throw a `ConnectionError` with a reason that is not final, such as
   * `DISCONNECTED`, and the client retries. It may take 10 seconds. A seat that your server
   * reserves itself skips this function, and is refused.
   */
  readonly authenticate: (request: {
    token: string | undefined;
    world: string;
    context: AuthContext;
  }) => User | null | Promise<User | null>;
  /** Makes an empty store with the game's definitions. */
  readonly createStore: (room: { world: string }) => GameStore;
  /**
   * Fills a world that has no save yet. It may be async. If it throws, nothing is saved, and the
   * next join calls it again.
   */
  readonly populate?: (room: { world: string; store: GameStore }) => unknown;
  /**
   * Called once a world is loaded, before its first player joins: the place to subscribe to its store or
   * to register its metrics. It may be async. If it throws or takes over a minute, the room does not open.
   */
  readonly onOpen?: (opened: OpenWorld) => unknown;
  /**
   * Called after the world's host has closed, with the object that `onOpen` got. The last save
   * keeps what it changes. It may be async: that save waits up to five seconds for it.
   */
  readonly onClose?: (closed: OpenWorld) => unknown;
  /** Where worlds are saved, each under its name. Every process must reach the same one. */
  readonly storage: AnyStorage;
  /**
   * How long after a change the world is saved, and so about how much play a crash can lose.
   * @default 1000
   */
  readonly saveDelayMs?: number;
  /**
   * The time between two ticks of a world.
   * @default 50
   */
  readonly tickMs?: number;
  /**
   * The term of a room's lease on its world: how long a dead process keeps its worlds from the
   * others. Give every process the same value, at least 1000 and at least twice its longest stall,
   * loading and populating included.
   * @default 10000
   */
  readonly claimMs?: number;
}

/** The options with their defaults. */
export type RoomSettings = WorldRoomOptions &
  Required<Pick<WorldRoomOptions, "tickMs" | "claimMs" | "onError">>;

export function withDefaults(options: WorldRoomOptions): RoomSettings {
  const { tickMs = 50, claimMs = 10_000 } = options;
  if (!Number.isFinite(claimMs) || claimMs < 1000)
    throw new RangeError(`claimMs must be a finite number of at least 1000, and is ${claimMs}.`);
  return { ...options, tickMs, claimMs, onError: createErrorReporter(options.onError) };
}
