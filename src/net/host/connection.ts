import * as v from "valibot";
import { refuse, type Refusal, type Viewer } from "../../store/net-seam.js";
import type { AwakeClock } from "../awake-clock.js";
import {
  MAX_REQUEST_LENGTH,
  parseJson,
  PROTOCOL_VERSION,
  replicaMessageSchema,
  SNAPSHOT_PAUSE_MS,
  type ReplicaPast,
} from "../protocol.js";
import { Allowance, type Budgets } from "./allowance.js";
import type { Feed } from "./feed/feed.js";
import { Stream } from "./feed/stream.js";
import type { Link } from "./link.js";
import type { User } from "./presence.js";
import type { Asker } from "./requests.js";
import { answerOf, type Answer, type Session } from "./sessions.js";
import type { Hello } from "./user-memory.js";

const REQUEST_START = /^\["do",(\d{1,15}),/;

/** A user's snapshots. One of a large world counts as several, and the debt runs to eight seconds. */
const SNAPSHOTS = { burst: 6, perSecond: 1, entitiesInOne: 20_000, most: 13 };

/** What a connection needs of its host. */
export interface HostServices {
  readonly clock: AwakeClock;
  readonly feed: Feed;
  readonly requestsPerSecond: number;
  readonly serve: (asker: Asker, action: unknown) => Answer;
}

interface ConnectionParts {
  readonly user: User;
  readonly link: Link;
  readonly host: HostServices;
  readonly getBudgets: () => Budgets;
  /** Gives the connection its session, or closes it. */
  readonly onHello: (hello: Hello) => void;
}

/** One replica's conversation with the host. */
export class Connection {
  readonly user: User;
  /** Set once the user's player is in the world on this connection's account. */
  viewer: Viewer | undefined;
  /** Set once its hello is accepted. */
  session: Session | undefined;
  #needsSnapshot = false;
  #stream: Stream | undefined;
  #snapshotAt = -Infinity;
  readonly #openedAt = Date.now();
  readonly #awaitedSince: number;
  readonly #results = new Map<number, string>();
  readonly #link: Link;
  readonly #host: HostServices;
  readonly #getBudgets: () => Budgets;
  readonly #onHello: ConnectionParts["onHello"];

  constructor({ user, link, host, getBudgets, onHello }: ConnectionParts) {
    this.user = user;
    this.#link = link;
    this.#host = host;
    this.#getBudgets = getBudgets;
    this.#onHello = onHello;
    this.#awaitedSince = host.clock.now();
  }

  get isOpen(): boolean {
    return this.#link.isOpen;
  }

  receive(text: string): void {
    if (!this.isOpen) return;
    if (text.length > MAX_REQUEST_LENGTH)
      return this.#refuse(
        text,
        "TOO_LARGE",
        `A message may have ${MAX_REQUEST_LENGTH} characters.`,
      );
    const { success, output: message } = v.safeParse(replicaMessageSchema, parseJson(text));
    if (success && message[0] === "pong") this.#hearEcho(message[1]);
    else if (success && message[0] === "hello" && !this.session)
      this.#greet(message[1], message[2], message[3]);
    // A replica repeats its hello until the world arrives.
    else if (success && message[0] === "hello" && message[3]) return;
    else if (success && message[0] === "resync" && this.session) this.#askForSnapshot();
    else if (success && message[0] === "do" && this.session)
      this.#answer(message[1], message[2], message[3]);
    else
      this.#refuse(
        text,
        "BAD_MESSAGE",
        `That is not a message of protocol ${PROTOCOL_VERSION}, or is out of turn.`,
      );
  }

  /** Has the next flush send the whole world, as a load calls for. */
  startAfresh(): void {
    this.endStream();
    this.#snapshotAt = -Infinity;
    this.#getBudgets().snapshots = new Allowance();
    if (this.session) this.#askForSnapshot();
  }

  /** Sends what has changed and then the answers, so that an answer's effect is already there. */
  flush(): void {
    const { viewer, session } = this;
    const link = this.#link;
    if (!viewer || !session) return;
    if (this.#needsSnapshot) this.#tryToStart(viewer, session);
    this.#stream?.send();
    if (!this.#stream?.hasWorld || this.#results.size === 0) return;
    const results = [...this.#results.values()];
    this.#results.clear();
    for (const result of results) link.send(result);
  }

  endStream(): void {
    this.#stream?.close();
    this.#stream = undefined;
  }

  beat(): void {
    if (!this.session && this.#link.isOverdue(this.#awaitedSince))
      this.close(refuse("TIMEOUT", "This client has not said hello."));
    else this.#link.beat();
  }

  close({ reason, message }: Refusal): void {
    this.#link.close(reason, message);
  }

  #refuse(text: string, reason: string, message: string): void {
    const request = REQUEST_START.exec(text)?.[1];
    this.#link.send(
      request ? ["refused", reason, message, Number(request)] : ["refused", reason, message],
    );
  }

  #greet(version: number, id: string, past: ReplicaPast | undefined): void {
    if (version !== PROTOCOL_VERSION) {
      return this.#link.close(
        "PROTOCOL_MISMATCH",
        `The host speaks protocol ${PROTOCOL_VERSION}, and this client ${version}.`,
      );
    }
    this.#onHello({ id, past, openedAt: this.#openedAt });
    if (this.session) this.#askForSnapshot();
  }

  #hearEcho(nonce: number): void {
    if (this.#link.hearEcho(nonce) && this.#stream?.hasWorld === false) this.#host.feed.resume();
  }

  #tryToStart(viewer: Viewer, session: Session): void {
    const { feed } = this.#host;
    const { snapshots } = this.#getBudgets();
    const pauseMs = this.#snapshotAt + SNAPSHOT_PAUSE_MS - performance.now();
    const waitMs = Math.max(pauseMs, snapshots.waitMs(SNAPSHOTS));
    if (waitMs > 0) return feed.deliverIn(waitMs);
    snapshots.spend();
    [this.#needsSnapshot, this.#snapshotAt] = [false, performance.now()];
    this.endStream();
    this.#stream = new Stream(viewer, {
      feed,
      session,
      link: this.#link,
      onWork: (entities) => snapshots.spend(entities / SNAPSHOTS.entitiesInOne, SNAPSHOTS.most),
    });
  }

  #askForSnapshot(): void {
    this.#needsSnapshot = true;
    this.#host.feed.flushSoon();
  }

  #answer(request: number, action: unknown, epoch: number | undefined): void {
    const { viewer, session } = this;
    const { feed, serve, requestsPerSecond: perSecond } = this.#host;
    if (!viewer || !session) return;
    const budgets = this.#getBudgets();
    const mayRequest = budgets.requests.waitMs({ burst: 2 * perSecond, perSecond }) === 0;
    if (mayRequest) budgets.requests.spend();
    const { ok, json } = session.answer(request, () => {
      if (!mayRequest) return answerOf(refuse("RATE_LIMITED", "Too many requests. Slow down."));
      if (epoch !== undefined && epoch !== feed.epoch)
        return answerOf(refuse("DISCONNECTED", "The world was replaced before that arrived."));
      return serve({ viewer, budgets, scope: this.#stream?.scope }, action);
    });
    const text = `["result",${request},${json}]`;
    // A flood's refusals go out at once, where they count as backlog.
    if (!mayRequest && !ok) return this.#link.send(text);
    this.#results.set(request, text);
    feed.flushSoon();
  }
}
