import { Locomotor } from "../../game/actors/locomotor.js";
import { findPlayer, Player } from "../../game/actors/player.js";
import {
  refuse,
  type EntityId,
  type GameStore,
  type Refusal,
  type Result,
} from "../../store/index.js";
import { isRefusal } from "../../store/values/result.js";
import type { Transport } from "../transports/transport.js";
import { Connection, flooding, type HostServices } from "./connection.js";
import type { HostLimits } from "./limits.js";
import { Link } from "./link.js";
import { checkUser, joinPlayer, type SpawnPlayer, type User } from "./players.js";
import { UserBudget } from "./requests/user-budget.js";
import { isReconnection, reconnected, replaced, UserState, type Hello } from "./user-state.js";

interface ConnectionManagerOptions {
  readonly store: GameStore;
  readonly spawnPlayer: SpawnPlayer | undefined;
  readonly limits: HostLimits;
  readonly services: HostServices;
  /** Called after each message that arrives. */
  readonly onTraffic: () => void;
}

const hostClosed = (): Refusal => refuse("HOST_CLOSED", "The host has closed.");

/** A host's open connections. It makes players join and leave, and allows each user one replica. */
export class ConnectionManager {
  readonly #connections = new Set<Connection>();
  readonly #users = new Map<string, UserState>();
  readonly #options: ConnectionManagerOptions;
  #isClosed = false;

  constructor(options: ConnectionManagerOptions) {
    this.#options = options;
  }

  get gauges(): { connections: number; largestBacklog: number } {
    let largestBacklog = 0;
    for (const { link } of this.#connections)
      largestBacklog = Math.max(largestBacklog, link.backlog);
    return { connections: this.#connections.size, largestBacklog };
  }

  connect(transport: Transport, user: User): Result<EntityId> {
    const { store, limits, services, onTraffic } = this.#options;
    const link = new Link(transport, limits, {
      clock: services.clock,
      counters: services.counters,
      getTime: store.getTime,
      onClose: () => this.#onClosed(connection),
    });
    const connection: Connection = new Connection({
      user,
      link,
      host: services,
      getBudget: () => this.#stateOf(user.userId).budget,
      onHello: (hello) => this.#onHello(connection, hello),
    });
    const result = services.catchErrors(() => {
      const registered = this.#register(connection);
      if (!registered.ok) return registered;
      transport.onClose(() => link.close());
      transport.onMessage((text) => {
        connection.closeOnError(() => connection.receive(text));
        onTraffic();
      });
      return registered;
    });
    if (!result.ok) connection.close(result);
    return result;
  }

  /** Visits every connection. If `visit` throws, that connection is closed and the others go on. */
  forEach(visit: (connection: Connection) => void): void {
    for (const connection of [...this.#connections])
      if (connection.isOpen) connection.closeOnError(() => visit(connection));
  }

  kick(userId: string, message: string): void {
    this.#stateOf(userId).kick(refuse("KICKED", message));
  }

  /** Kicks the user of a player that the game has taken out of the world. */
  kickUserOf(player: EntityId): void {
    const playing = [...this.#connections].find(({ viewer }) => viewer?.player === player);
    if (playing) this.kick(playing.user.userId, "Your player has left the world.");
  }

  /** Makes every connected user join a world that has just been loaded. */
  rejoinAll(): void {
    this.forEach((connection) => {
      if (!connection.viewer) return;
      this.#joinWorld(connection);
      if (connection.isOpen) connection.sync?.restart();
    });
  }

  heartbeat(): void {
    this.forEach((connection) => connection.heartbeat());
    for (const [userId, user] of this.#users) if (!user.prune()) this.#users.delete(userId);
  }

  close(): void {
    this.#isClosed = true;
    this.forEach((connection) => connection.close(hostClosed()));
    this.#users.clear();
  }

  #stateOf(userId: string): UserState {
    const state = this.#users.get(userId) ?? new UserState(new UserBudget(this.#options.limits));
    this.#users.set(userId, state);
    return state;
  }

  #register(connection: Connection): Result<EntityId> {
    const { user } = connection;
    const badUser = checkUser(user);
    if (badUser) return badUser;
    if (this.#isClosed) return hostClosed();
    const state = this.#stateOf(user.userId);
    if (!state.budget.trySpendConnection()) return flooding();
    // If the hello may yet show this to be a stale or kicked replica, the player joins only after it.
    const existing = state.mayRefuseHello
      ? findPlayer(this.#options.store, user.userId)
      : undefined;
    state.connections.add(connection);
    this.#connections.add(connection);
    const player = existing ?? this.#joinWorld(connection);
    return isRefusal(player) ? player : { ok: true, value: player };
  }

  #joinWorld(connection: Connection): EntityId | Refusal {
    const { store, spawnPlayer } = this.#options;
    const { user } = connection;
    const join = (): EntityId | Refusal => joinPlayer(store, user, spawnPlayer);
    // The first join is free, so that a slow `spawnPlayer` does not hold up a newcomer's requests.
    const isFirst = findPlayer(store, user.userId) === undefined;
    const player = isFirst ? join() : this.#stateOf(user.userId).budget.charge(join);
    if (isRefusal(player)) {
      connection.close(player);
      return player;
    }
    connection.viewer = { userId: user.userId, player };
    // A listener may have kicked the user during the join.
    if (!connection.isOpen) this.#onClosed(connection);
    return player;
  }

  #onHello(connection: Connection, hello: Hello): void {
    const state = this.#stateOf(connection.user.userId);
    const refusal = state.checkHello(hello);
    if (refusal) return connection.close(refusal);
    if (!connection.viewer) this.#joinWorld(connection);
    if (!connection.isOpen) return;
    const session = (connection.session = state.openSession(hello));
    let isOlder = true;
    for (const other of [...state.connections]) {
      if (other === connection) isOlder = false;
      else if (other.session === session && session.id) other.close(reconnected());
      // A connection that has not said hello may be a newer tab's. It is surely older only if it was
      // opened before this replica's first attempt.
      else if (other.session || (isOlder && !isReconnection(hello))) other.close(replaced());
    }
  }

  #onClosed(connection: Connection): void {
    const { store, services } = this.#options;
    const { viewer } = connection;
    const siblings = this.#users.get(connection.user.userId)?.connections;
    connection.dispose();
    this.#connections.delete(connection);
    siblings?.delete(connection);
    if (!viewer) return;
    // The player is looked up again, since a load may have given `viewer.player` to another entity.
    const entity = findPlayer(store, viewer.userId);
    if (entity === undefined) return;
    if (![...(siblings ?? [])].some((other) => other.viewer))
      services.catchErrors(() => store.dispatch(Player.Leave({ entity })));
    // The player stays for a newer connection, which may be a tab that holds no key.
    else if (connection.session && store.get(entity, Locomotor)?.direction)
      services.catchErrors(() => store.dispatch(Locomotor.Stop({ entity })));
  }
}
