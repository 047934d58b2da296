import type { AuthContext, Room } from "@colyseus/core";
import type { AnyStorage, Autosave, GameStore } from "../../store/index.js";
import { createErrorReporter } from "../error-reporter.js";
import type { Host, HostOptions } from "../host/create-host.js";
import type { User } from "../host/players.js";

/** A world that a room is running. */
export interface OpenWorld {
  /** The world's name. */
  readonly world: string;
  readonly room: Room;
  readonly host: Host;
  readonly store: GameStore;
  /** Saves on demand. The room itself loads the world, and stops the autosave. */
  readonly autosave: Pick<Autosave, "save">;
}

/** What `defineWorldRoom` takes. The rest goes to each room's host. */
export interface WorldRoomOptions extends Omit<HostOptions, "autosave"> {
  /** Colyseus's `Room` class. It is passed in so that this entry also loads in a browser. */
  readonly Room: typeof Room;
  /**
   * Says who a client is. `null` or a throw refuses them for good. For an outage, throw a
   * `ConnectionError` with a reason that is not final, such as `DISCONNECTED`, and they try again.
   */
  readonly authenticate: (request: {
    token: string | undefined;
    world: string;
    context: AuthContext;
  }) => User | null | Promise<User | null>;
  /** Makes an empty store with the game's definitions. */
  readonly createStore: (room: { world: string }) => GameStore;
  /** Fills a world that has no save yet. It may be async. If it throws, nothing is saved. */
  readonly populate?: (room: { world: string; store: GameStore }) => unknown;
  /**
   * Called once a world is loaded, before its first player joins: the place to subscribe to its store or
   * to register its metrics. It may be async. If it throws or takes over a minute, the room does not open.
   */
  readonly onOpen?: (opened: OpenWorld) => unknown;
  /**
   * Called when the room stops serving a world that it has opened. It may be async: the last save waits
   * up to five seconds for it.
   */
  readonly onClose?: (closed: OpenWorld) => unknown;
  /** Where worlds are saved, each under its name. Every process must reach the same one. */
  readonly storage: AnyStorage;
  /** @default 1000 */
  readonly saveDelayMs?: number;
  /** @default 50 */
  readonly tickMs?: number;
  /**
   * The term of a room's lease on its world: how long a dead process keeps its worlds from the others.
   * Give every process the same value, at least twice its longest stall.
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
