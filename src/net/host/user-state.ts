import { refuse, type Refusal } from "../../store/index.js";
import type { ConnectionHistory } from "../protocol.js";
import type { Connection } from "./connection.js";
import type { UserBudget } from "./requests/user-budget.js";
import { Session } from "./session.js";

const RESULTS_KEPT_MS = 10 * 60_000;
const USER_KEPT_MS = 24 * 60 * 60_000;
/** For a user who never said hello, and who must not refill their budget by reconnecting. */
const BUDGET_KEPT_MS = 60_000;
const MAX_ENDED_SESSIONS = 16;

export const replaced = (): Refusal =>
  refuse("REPLACED", "You have connected from somewhere else.");
export const reconnected = (): Refusal =>
  refuse("DISCONNECTED", "The replica has opened another connection.");

export interface Hello {
  /** Identifies the replica across its connections. It is empty for a client that gives none. */
  readonly sessionId: string;
  readonly history: ConnectionHistory;
  /** When the connection reached the host. */
  readonly openedAt: number;
}

export const isReconnection = ({ history }: Hello): boolean => history.dial > 1;

/** When the replica was made, by the host's `Date.now`. */
function creationTimeOf(hello: Hello): number {
  const { history, openedAt } = hello;
  return isReconnection(hello) ? Math.min(openedAt, Date.now() - history.ageMs) : openedAt;
}

/** All that a host keeps about one user, across their connections. */
export class UserState {
  /** At most one of these has a session. The others have not said hello yet. */
  readonly connections = new Set<Connection>();
  readonly budget: UserBudget;
  #session: Session | undefined;
  #lastKick: { at: number; refusal: Refusal } | undefined;
  #lastSeenAt = performance.now();
  /** Why each earlier session ended, for a replica that was offline at the time. */
  readonly #endedSessions = new Map<string, Refusal>();

  constructor(budget: UserBudget) {
    this.budget = budget;
  }

  /** Whether the user's next connection may have to be refused, which only its hello can show. */
  get mayRefuseHello(): boolean {
    return this.connections.size > 0 || (!!this.#lastKick && !this.#session);
  }

  /** Refuses a replica that was kicked or replaced, and a connection that its replica has given up. */
  checkHello(hello: Hello): Refusal | undefined {
    const { sessionId, history } = hello;
    if (sessionId === this.#session?.id)
      return history.dial < this.#session.history.dial ? reconnected() : undefined;
    const ending = this.#endedSessions.get(sessionId);
    if (ending) return ending;
    // The replica is new to this host, but may have existed before the kick, or joined another host.
    const kick = this.#lastKick;
    if (kick && isReconnection(hello) && (history.joins || creationTimeOf(hello) < kick.at))
      return kick.refusal;
    const isPlaying = [...this.connections].some(({ session }) => session);
    return isPlaying && this.#hasSessionNewerThan(hello) ? replaced() : undefined;
  }

  /** Makes this replica the user's current one. */
  openSession(hello: Hello): Session {
    if (hello.sessionId === this.#session?.id) {
      this.#session.resume(hello.history);
      return this.#session;
    }
    if (!this.#hasSessionNewerThan(hello)) this.#endSession(replaced());
    return (this.#session = new Session(hello.sessionId, creationTimeOf(hello), hello.history));
  }

  /** Ends every replica that the user has at this moment, connected or not. */
  kick(refusal: Refusal): void {
    this.#lastKick = { at: Date.now(), refusal };
    this.#lastSeenAt = performance.now();
    this.#endSession(refusal);
    for (const connection of [...this.connections]) connection.close(refusal);
  }

  /** Forgets what is too old, and says whether anything is left to keep. */
  prune(): boolean {
    if (this.connections.size > 0) this.#lastSeenAt = performance.now();
    const awayMs = performance.now() - this.#lastSeenAt;
    if (awayMs > RESULTS_KEPT_MS) this.#session?.forgetResults();
    const hasHistory = this.mayRefuseHello || !!this.#session;
    return awayMs <= (hasHistory ? USER_KEPT_MS : BUDGET_KEPT_MS);
  }

  #hasSessionNewerThan(hello: Hello): boolean {
    return !!this.#session && creationTimeOf(hello) < this.#session.createdAt;
  }

  #endSession(refusal: Refusal): void {
    if (this.#session?.id) this.#endedSessions.set(this.#session.id, refusal);
    if (this.#endedSessions.size > MAX_ENDED_SESSIONS)
      this.#endedSessions.delete(this.#endedSessions.keys().next().value as string);
    this.#session = undefined;
  }
}
