import { findPlayer, Player } from "../../game/actors/player.js";
import {
  isRefusal,
  refuse,
  type EntityId,
  type GameStore,
  type Refusal,
  type Result,
} from "../../store/net-seam.js";
import type { Transport } from "../transports/transport.js";
import { Connection, type HostServices } from "./connection.js";
import { Link, type HostLimits } from "./link.js";
import { admit, findProblemWith, type SpawnPlayer, type User } from "./presence.js";
import { isRedial, redialled, replaced, UserMemory, type Hello } from "./user-memory.js";

/** Runs `work`. What it throws is reported, and gives `HOST_ERROR`. */
export type Guard = <Outcome>(work: () => Outcome) => Outcome | Refusal;

interface RosterOptions {
  readonly store: GameStore;
  readonly spawnPlayer: SpawnPlayer | undefined;
  readonly limits: HostLimits;
  readonly services: HostServices;
  readonly guarded: Guard;
  /** Called for each message that arrives. */
  readonly onTraffic: () => void;
}

const hostClosed = (): Refusal => refuse("HOST_CLOSED", "The host has closed.");

/** Who is connected: it lets users in, keeps each to one replica, and sees them out. */
export class Roster {
  readonly #connections = new Set<Connection>();
  readonly #users = new Map<string, UserMemory>();
  readonly #options: RosterOptions;
  #isClosed = false;

  constructor(options: RosterOptions) {
    this.#options = options;
  }

  connect(transport: Transport, user: User): Result<EntityId> {
    const { store, limits, services, guarded, onTraffic } = this.#options;
    const link = new Link(transport, limits, {
      clock: services.clock,
      getTime: store.getTime,
      onClose: () => this.#part(connection),
    });
    const connection: Connection = new Connection({
      user,
      link,
      host: services,
      getBudgets: () => this.#memoryOf(user.userId).budgets,
      onHello: (hello) => this.#greet(connection, hello),
    });
    const result = guarded(() => {
      const entered = this.#enter(connection);
      if (!entered.ok) return entered;
      transport.onClose(() => link.close());
      transport.onMessage((text) => {
        this.#attend(connection, () => connection.receive(text));
        onTraffic();
      });
      return entered;
    });
    if (!result.ok) connection.close(result);
    return result;
  }

  /** Visits every connection. One for which `visit` throws is closed, and the others go on. */
  forEach(visit: (connection: Connection) => void): void {
    for (const connection of [...this.#connections])
      if (connection.isOpen) this.#attend(connection, () => visit(connection));
  }

  kick(userId: string, message: string): void {
    this.#memoryOf(userId).kick(refuse("KICKED", message));
  }

  /** Sends away whoever plays `player`, which the game has taken out of the world. */
  dismiss(player: EntityId): void {
    const playing = [...this.#connections].find(({ viewer }) => viewer?.player === player);
    if (playing) this.kick(playing.user.userId, "Your player has left the world.");
  }

  /** Brings everyone into a world that has just been loaded. */
  readmit(): void {
    this.forEach((connection) => {
      if (!connection.viewer) return;
      this.#admit(connection);
      if (connection.isOpen) connection.startAfresh();
    });
  }

  beat(): void {
    this.forEach((connection) => connection.beat());
    for (const [userId, memory] of this.#users) if (!memory.age()) this.#users.delete(userId);
  }

  close(): void {
    this.#isClosed = true;
    this.forEach((connection) => connection.close(hostClosed()));
    this.#users.clear();
  }

  #attend(connection: Connection, work: () => void): void {
    const failure = this.#options.guarded(work);
    if (failure) connection.close(failure);
  }

  #memoryOf(userId: string): UserMemory {
    const memory = this.#users.get(userId) ?? new UserMemory();
    this.#users.set(userId, memory);
    return memory;
  }

  #enter(connection: Connection): Result<EntityId> {
    const { user } = connection;
    const problem = findProblemWith(user);
    if (problem) return refuse("JOIN_REFUSED", problem);
    if (this.#isClosed) return hostClosed();
    const memory = this.#memoryOf(user.userId);
    // The world hears nothing yet of a connection that its hello may show to be stale.
    const known = memory.isContested ? findPlayer(this.#options.store, user.userId) : undefined;
    memory.connections.add(connection);
    this.#connections.add(connection);
    const player = known ?? this.#admit(connection);
    return isRefusal(player) ? player : { ok: true, value: player };
  }

  #admit(connection: Connection): EntityId | Refusal {
    const { store, spawnPlayer } = this.#options;
    const { user } = connection;
    const player = admit(store, user, spawnPlayer);
    if (isRefusal(player)) {
      connection.close(player);
      return player;
    }
    connection.viewer = { userId: user.userId, player };
    // A listener may have kicked them as they joined.
    if (!connection.isOpen) this.#part(connection);
    return player;
  }

  #greet(connection: Connection, hello: Hello): void {
    const memory = this.#memoryOf(connection.user.userId);
    const refusal = memory.judge(hello);
    if (refusal) return connection.close(refusal);
    if (!connection.viewer) this.#admit(connection);
    if (!connection.isOpen) return;
    const session = (connection.session = memory.open(hello));
    let isEarlier = true;
    for (const other of [...memory.connections]) {
      if (other === connection) isEarlier = false;
      else if (other.session === session && session.id) other.close(redialled());
      // One that has not said hello may be a newer tab, unless this is a later first attempt.
      else if (other.session || (isEarlier && !isRedial(hello))) other.close(replaced());
    }
  }

  #part(connection: Connection): void {
    const { store, guarded } = this.#options;
    const { viewer } = connection;
    const siblings = this.#users.get(connection.user.userId)?.connections;
    connection.endStream();
    this.#connections.delete(connection);
    siblings?.delete(connection);
    if (!viewer || [...(siblings ?? [])].some((other) => other.viewer)) return;
    // Looked up afresh, since a load may have given the viewer's id to another.
    const entity = findPlayer(store, viewer.userId);
    if (entity !== undefined) guarded(() => store.dispatch(Player.Leave({ entity })));
  }
}
