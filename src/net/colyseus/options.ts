import type { AuthContext, Room } from "@colyseus/core";
import type { AnyStorage, GameStore } from "../../store/index.js";
import type { HostOptions } from "../host/create-host.js";
import type { User } from "../host/players.js";

/** What `defineWorldRoom` takes. The rest goes to each room's host. */
export interface WorldRoomOptions extends HostOptions {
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
  const { tickMs = 50, claimMs = 10_000, onError = (error) => console.error(error) } = options;
  if (!Number.isFinite(claimMs) || claimMs < 1000)
    throw new RangeError(`claimMs must be a finite number of at least 1000, and is ${claimMs}.`);
  return { ...options, tickMs, claimMs, onError };
}
