import * as v from "valibot";
import { refuse, type Refusal, type Viewer } from "../../store/index.js";
import type { AwakeClock } from "../awake-clock.js";
import { isLegacyClient, LEGACY_HISTORY, LegacyEncoder } from "../legacy.js";
import {
  MAX_REQUEST_LENGTH,
  parseJson,
  PROTOCOL_VERSION,
  replicaMessageSchema,
  SNAPSHOT_PAUSE_MS,
  type ConnectionHistory,
} from "../protocol.js";
import { StandardEncoder } from "./feed/encoder.js";
import type { Feed } from "./feed/feed.js";
import { ReplicationStream } from "./feed/stream.js";
import type { Link } from "./link.js";
import type { User } from "./players.js";
import type { Requester } from "./requests.js";
import { serializeResult, type SerializedResult, type Session } from "./session.js";
import { TokenBucket } from "./token-bucket.js";
import type { UserBudget } from "./user-budget.js";
import type { Hello } from "./user-state.js";

/** Finds the request's id in a message that cannot be parsed. */
const REQUEST_ID = /^\["do",(\d{1,15}),/;

/**
 * The rate limit on a user's snapshots. A snapshot costs one token, and one more for each
 * `entitiesPerToken` in it. `maxSpent` keeps the wait for the next one to eight seconds.
 */
const SNAPSHOTS = { burst: 6, perSecond: 1, entitiesPerToken: 20_000, maxSpent: 13 };

/** What a connection needs of its host. */
export interface HostServices {
  readonly clock: AwakeClock;
  readonly feed: Feed;
  readonly requestsPerSecond: number;
  readonly serve: (requester: Requester, action: unknown) => SerializedResult;
}

interface ConnectionOptions {
  readonly user: User;
  readonly link: Link;
  readonly host: HostServices;
  readonly getBudget: () => UserBudget;
  /** Must give the connection its `session`, or close it. */
  readonly onHello: (hello: Hello) => void;
}

/** The host's side of the protocol with one replica: its hello, its requests and its snapshots. */
export class Connection {
  readonly user: User;
  /** Set once this connection has brought the user's player into the world. */
  viewer: Viewer | undefined;
  /** Set once the replica's hello is accepted. */
  session: Session | undefined;
  #needsSnapshot = false;
  #stream: ReplicationStream | undefined;
  #lastSnapshotAt = -Infinity;
  readonly #openedAt = Date.now();
  readonly #helloAwaitedSince: number;
  /** The result messages that wait for the next update, by request id. */
  readonly #unsentResults = new Map<number, string>();
  readonly #link: Link;
  readonly #host: HostServices;
  readonly #getBudget: () => UserBudget;
  readonly #onHello: ConnectionOptions["onHello"];

  constructor({ user, link, host, getBudget, onHello }: ConnectionOptions) {
    this.user = user;
    this.#link = link;
    this.#host = host;
    this.#getBudget = getBudget;
    this.#onHello = onHello;
    this.#helloAwaitedSince = host.clock.now();
  }

  get isOpen(): boolean {
    return this.#link.isOpen;
  }

  receive(text: string): void {
    if (!this.isOpen) return;
    if (text.length > MAX_REQUEST_LENGTH)
      return this.#refuseMessage(
        text,
        "TOO_LARGE",
        `A message may have ${MAX_REQUEST_LENGTH} characters.`,
      );
    const { success, output: message } = v.safeParse(replicaMessageSchema, parseJson(text));
    if (success && message[0] === "pong") this.#onPong(message[1]);
    else if (success && message[0] === "hello" && !this.session)
      this.#acceptHello(message[1], message[2], message[3] ?? LEGACY_HISTORY);
    // A replica repeats its hello until the world arrives.
    else if (success && message[0] === "hello" && message[3]) return;
    else if (success && message[0] === "resync" && this.session) this.#scheduleSnapshot();
    else if (success && message[0] === "do" && this.session)
      this.#onRequest(message[1], message[2], message[3]);
    else
      this.#refuseMessage(
        text,
        "BAD_MESSAGE",
        `That is not a message of protocol ${PROTOCOL_VERSION}, or is out of turn.`,
      );
  }

  /** Sends the whole world again at the next flush, outside the rate limit. A load calls for that. */
  restartStream(): void {
    this.endStream();
    this.#lastSnapshotAt = -Infinity;
    this.#getBudget().snapshots = new TokenBucket();
    if (this.session) this.#scheduleSnapshot();
  }

  /** Sends the update before the results, so that a request's effect is there when its result arrives. */
  flush(): void {
    const { viewer, session } = this;
    if (!viewer || !session) return;
    if (this.#needsSnapshot) this.#tryToStartStream(viewer, session);
    this.#stream?.send();
    if (!this.#stream?.hasSentSnapshot || this.#unsentResults.size === 0) return;
    const results = [...this.#unsentResults.values()];
    this.#unsentResults.clear();
    for (const result of results) this.#link.send(result);
  }

  endStream(): void {
    this.#stream?.close();
    this.#stream = undefined;
  }

  heartbeat(): void {
    if (!this.session && this.#link.hasTimedOut(this.#helloAwaitedSince))
      this.close(refuse("TIMEOUT", "This client has not said hello."));
    else this.#link.heartbeat();
  }

  close({ reason, message }: Refusal): void {
    this.#link.close(reason, message);
  }

  #refuseMessage(text: string, reason: string, message: string): void {
    const requestId = REQUEST_ID.exec(text)?.[1];
    this.#link.send(
      requestId ? ["refused", reason, message, Number(requestId)] : ["refused", reason, message],
    );
  }

  #acceptHello(version: number, sessionId: string, history: ConnectionHistory): void {
    if (version !== PROTOCOL_VERSION) {
      return this.#link.close(
        "PROTOCOL_MISMATCH",
        `The host speaks protocol ${PROTOCOL_VERSION}, and this client ${version}.`,
      );
    }
    this.#onHello({ sessionId, history, openedAt: this.#openedAt });
    if (this.session) this.#scheduleSnapshot();
  }

  /** A pong acknowledges what was sent before its ping, which may make room for more of a download. */
  #onPong(nonce: number): void {
    if (this.#link.onPong(nonce) && this.#stream?.hasSentSnapshot === false)
      this.#host.feed.resumeDownloads();
  }

  #tryToStartStream(viewer: Viewer, session: Session): void {
    const { feed } = this.#host;
    const { snapshots } = this.#getBudget();
    const pauseMs = this.#lastSnapshotAt + SNAPSHOT_PAUSE_MS - performance.now();
    const waitMs = Math.max(pauseMs, snapshots.waitMs(SNAPSHOTS));
    if (waitMs > 0) return feed.flushIn(waitMs);
    snapshots.spend();
    this.#needsSnapshot = false;
    this.#lastSnapshotAt = performance.now();
    this.endStream();
    const Encoder = isLegacyClient(session.history) ? LegacyEncoder : StandardEncoder;
    this.#stream = new ReplicationStream(viewer, {
      feed,
      session,
      link: this.#link,
      encoder: new Encoder(feed.context.views),
      onWork: (entities) =>
        snapshots.spend(entities / SNAPSHOTS.entitiesPerToken, SNAPSHOTS.maxSpent),
    });
  }

  #scheduleSnapshot(): void {
    this.#needsSnapshot = true;
    this.#host.feed.scheduleFlush();
  }

  #onRequest(requestId: number, action: unknown, epoch: number | undefined): void {
    const { viewer, session } = this;
    const { feed, serve, requestsPerSecond: perSecond } = this.#host;
    if (!viewer || !session) return;
    const budget = this.#getBudget();
    const isWithinRate = budget.requests.waitMs({ burst: 2 * perSecond, perSecond }) === 0;
    if (isWithinRate) budget.requests.spend();
    const { ok, json } = session.runOnce(requestId, () => {
      if (!isWithinRate)
        return serializeResult(refuse("RATE_LIMITED", "Too many requests. Slow down."));
      if (epoch !== undefined && epoch !== feed.epoch)
        return serializeResult(
          refuse("DISCONNECTED", "The world was replaced before that arrived."),
        );
      return serve({ viewer, budget, interestSet: this.#stream?.interestSet }, action);
    });
    const text = `["result",${requestId},${json}]`;
    // Queued, the refusals of a flood would fill the host's memory. Sent, they count as backlog.
    if (!isWithinRate && !ok) return this.#link.send(text);
    this.#unsentResults.set(requestId, text);
    feed.scheduleFlush();
  }
}
