import { refuse, type Refusal } from "../../store/net-seam.js";
import type { ReplicaPast } from "../protocol.js";
import { Budgets } from "./allowance.js";
import type { Connection } from "./connection.js";
import { Session } from "./sessions.js";

const ANSWERS_KEPT_MS = 10 * 60_000;
const USER_KEPT_MS = 24 * 60 * 60_000;
const MAX_ENDINGS = 16;

export const replaced = (): Refusal =>
  refuse("REPLACED", "You have connected from somewhere else.");
export const redialled = (): Refusal =>
  refuse("DISCONNECTED", "The replica has opened another connection.");

export interface Hello {
  /** Names the replica across its connections. It is empty for a client that gives none. */
  readonly id: string;
  readonly past: ReplicaPast | undefined;
  /** When its connection reached the host. */
  readonly openedAt: number;
}

export const isRedial = ({ past }: Hello): boolean => !!past && past.dial > 1;

function birthOf(hello: Hello): number {
  const { past, openedAt } = hello;
  return past && isRedial(hello) ? Math.min(openedAt, Date.now() - past.ageMs) : openedAt;
}

/** All that a host keeps about one user, across their connections. */
export class UserMemory {
  /** At most one has said hello. The others have yet to say which replica they are. */
  readonly connections = new Set<Connection>();
  readonly budgets = new Budgets();
  #session: Session | undefined;
  #kick: { at: number; refusal: Refusal } | undefined;
  #seenAt = performance.now();
  /** Why earlier replicas are over, for those that were not there to hear it. */
  readonly #endings = new Map<string, Refusal>();

  /** Whether the next connection may be one to turn away, which only its hello can tell. */
  get isContested(): boolean {
    return this.connections.size > 0 || (!!this.#kick && !this.#session);
  }

  /** Why this replica may not be the user's, if it may not. */
  judge(hello: Hello): Refusal | undefined {
    const { id, past } = hello;
    if (id === this.#session?.id) return this.#session.isBeyond(past) ? redialled() : undefined;
    const ending = this.#endings.get(id);
    if (ending) return ending;
    // It is new to this host, though after a restart it may be older than the host.
    if (this.#kick && isRedial(hello) && (past?.joins || birthOf(hello) < this.#kick.at))
      return this.#kick.refusal;
    const isInUse = [...this.connections].some(({ session }) => session);
    return isInUse && this.#hasNewerThan(hello) ? replaced() : undefined;
  }

  /** Makes this replica the user's. */
  open(hello: Hello): Session {
    if (hello.id === this.#session?.id) {
      this.#session.resume(hello.past);
      return this.#session;
    }
    if (!this.#hasNewerThan(hello)) this.#end(replaced());
    return (this.#session = new Session(hello.id, birthOf(hello), hello.past));
  }

  /** Ends every replica that the user has at this moment, connected or not. */
  kick(refusal: Refusal): void {
    this.#kick = { at: Date.now(), refusal };
    this.#seenAt = performance.now();
    this.#end(refusal);
    for (const connection of [...this.connections]) connection.close(refusal);
  }

  /** Lets go of what is too old, and says whether anything is left. */
  age(): boolean {
    if (this.connections.size > 0) this.#seenAt = performance.now();
    const awayMs = performance.now() - this.#seenAt;
    if (awayMs > ANSWERS_KEPT_MS) this.#session?.forgetAnswers();
    return awayMs <= USER_KEPT_MS && (this.isContested || !!this.#session);
  }

  #hasNewerThan(hello: Hello): boolean {
    return !!this.#session && birthOf(hello) < this.#session.bornAt;
  }

  #end(refusal: Refusal): void {
    if (this.#session?.id) this.#endings.set(this.#session.id, refusal);
    if (this.#endings.size > MAX_ENDINGS)
      this.#endings.delete(this.#endings.keys().next().value as string);
    this.#session = undefined;
  }
}
