import * as v from "valibot";
import { refuse, type Refusal, type Viewer } from "../../store/index.js";
import type { AwakeClock } from "../awake-clock.js";
import type { CatchErrors } from "../error-reporter.js";
import { LEGACY_HISTORY } from "../legacy.js";
import {
  MAX_REQUEST_LENGTH,
  parseJson,
  PROTOCOL_VERSION,
  replicaMessageSchema,
  type ConnectionHistory,
  type ReplicaDetails,
} from "../protocol.js";
import type { Feed } from "./feed/feed.js";
import type { Link } from "./link.js";
import type { User } from "./players.js";
import { ReplicaSync } from "./replica-sync.js";
import type { RequestHandler } from "./requests/request-handler.js";
import { RequestQueue, type IncomingRequest } from "./requests/request-queue.js";
import type { UserBudget } from "./requests/user-budget.js";
import type { SerializedResult, Session } from "./session.js";
import type { HostCounters } from "./stats.js";
import type { Hello } from "./user-state.js";

/** Finds the request's id in a message without parsing the message. */
const REQUEST_ID = /^\["do",(\d{1,15}),/;
/** A hello, a pong or a resync is at most this long, and is read even when its user is over their rate. */
const MAX_CONTROL_LENGTH = 300;

/** What a connection needs of its host. */
export interface HostServices {
  readonly clock: AwakeClock;
  readonly feed: Feed;
  readonly counters: HostCounters;
  readonly oldestBuild: number | undefined;
  readonly handleRequest: RequestHandler;
  readonly catchErrors: CatchErrors;
}

interface ConnectionOptions {
  readonly user: User;
  readonly link: Link;
  readonly host: HostServices;
  readonly getBudget: () => UserBudget;
  /** Must give the connection its `session`, or close it. */
  readonly onHello: (hello: Hello) => void;
}

export const flooding = (): Refusal => refuse("RATE_LIMITED", "This client sends far too much.");

/** The host's side of the protocol with one replica: it reads each message, and sends the results. */
export class Connection {
  readonly user: User;
  readonly link: Link;
  /** Set once this connection has brought the user's player into the world. */
  viewer: Viewer | undefined;
  /** Set once the replica's hello is accepted. */
  session: Session | undefined;
  sync: ReplicaSync | undefined;
  /** Whether the client has a use for the timestamp of a result. One of an earlier release has not. */
  #readsStamps = false;
  readonly #openedAt = Date.now();
  readonly #helloAwaitedSince: number;
  readonly #requests: RequestQueue;
  /** The ids of the durable requests that wait for their save. */
  readonly #unsaved = new Set<number>();
  /** The result messages that wait for the next update, by request id. */
  readonly #unsentResults = new Map<number, string>();
  readonly #host: HostServices;
  readonly #getBudget: () => UserBudget;
  readonly #onHello: ConnectionOptions["onHello"];

  constructor({ user, link, host, getBudget, onHello }: ConnectionOptions) {
    this.user = user;
    this.link = link;
    this.#host = host;
    this.#getBudget = getBudget;
    this.#onHello = onHello;
    this.#helloAwaitedSince = host.clock.now();
    const answer = (request: IncomingRequest): void =>
      this.closeOnError(() => this.#answer(request));
    this.#requests = new RequestQueue({ getBudget, answer });
  }

  get isOpen(): boolean {
    return this.link.isOpen;
  }

  /** Runs `work`. If that throws, only this connection ends. */
  readonly closeOnError = (work: () => void): void => {
    const failure = this.#host.catchErrors(work);
    if (failure) this.close(failure);
  };

  receive(text: string): void {
    if (!this.isOpen) return;
    const budget = this.#getBudget();
    if (!budget.trySpendMessage(text.length)) return this.close(flooding());
    if (text.length > MAX_REQUEST_LENGTH)
      return this.#refuseMessage(
        text,
        refuse("TOO_LARGE", `A message may have ${MAX_REQUEST_LENGTH} characters.`, {
          limit: MAX_REQUEST_LENGTH,
        }),
      );
    if (!budget.trySpendCharacters(text.length)) {
      const id = REQUEST_ID.exec(text)?.[1];
      if (id && this.session) return this.#requests.add({ id: Number(id) });
      if (text.length > MAX_CONTROL_LENGTH) return this.#refuseMessage(text, flooding());
    }

    const { success, output: message } = budget.charge(() =>
      v.safeParse(replicaMessageSchema, parseJson(text)),
    );
    if (success && message[0] === "pong") {
      if (this.link.onPong(message[1])) this.sync?.onAcknowledged();
    } else if (success && message[0] === "hello" && !this.session) {
      const [, version, sessionId, history = LEGACY_HISTORY, details] = message;
      this.#acceptHello({ version, sessionId, history, details });
    } else if (success && message[0] === "resync" && this.sync) {
      this.sync.requestSnapshot();
    } else if (success && message[0] === "do" && this.session) {
      const [, id, action, epoch] = message;
      this.#requests.add({ id, body: budget.trySpendRequest() ? { action, epoch } : undefined });
    } else if (!(success && message[0] === "hello" && message[3])) {
      // A replica repeats its hello until the world arrives, so that alone is not out of turn.
      const problem = `That is not a message of protocol ${PROTOCOL_VERSION}, or is out of turn.`;
      this.#refuseMessage(text, refuse("BAD_MESSAGE", problem));
    }
  }

  /** Sends the update before the results, so that a request's effect is there when its result arrives. */
  flush(): void {
    this.sync?.flush();
    if (!this.sync?.hasSentSnapshot || this.#unsentResults.size === 0) return;
    const results = [...this.#unsentResults.values()];
    this.#unsentResults.clear();
    for (const result of results) this.link.send(result);
  }

  heartbeat(): void {
    if (!this.session && this.link.hasTimedOut(this.#helloAwaitedSince))
      this.close(refuse("TIMEOUT", "This client has not said hello."));
    else this.link.heartbeat();
  }

  close({ reason, message, values }: Refusal): void {
    this.link.close(reason, message, values);
  }

  /** Stops all work for the connection, once its link has closed. */
  dispose(): void {
    this.sync?.close();
    this.#requests.clear();
  }

  #refuseMessage(text: string, { reason, message, values }: Refusal): void {
    const requestId = REQUEST_ID.exec(text)?.[1];
    this.#host.counters.countRefusal(reason);
    if (!requestId) this.link.send(["refused", reason, message]);
    else if (!values) this.link.send(["refused", reason, message, Number(requestId)]);
    else this.link.send(["refused", reason, message, Number(requestId), values]);
  }

  #acceptHello(hello: {
    version: number;
    sessionId: string;
    history: ConnectionHistory;
    details: ReplicaDetails | undefined;
  }): void {
    const { version, sessionId, history, details } = hello;
    const { feed, oldestBuild } = this.#host;
    const build = details?.build;
    if (version !== PROTOCOL_VERSION) {
      const message = `The host speaks protocol ${PROTOCOL_VERSION}, and this client ${version}.`;
      return this.close(
        refuse("PROTOCOL_MISMATCH", message, { host: PROTOCOL_VERSION, client: version }),
      );
    }
    if (build !== undefined && oldestBuild !== undefined && build < oldestBuild) {
      const message = `The host needs build ${oldestBuild} or later, and this client has ${build}.`;
      return this.close(refuse("CLIENT_TOO_OLD", message, { host: oldestBuild, client: build }));
    }
    this.#readsStamps = !!details;
    this.#onHello({ sessionId, history, openedAt: this.#openedAt });

    const { store, views } = feed.context;
    if (build !== undefined && store.build !== undefined && build !== store.build)
      this.link.send(["schema", store.build, views.schema]);
    if (!this.session || !this.isOpen) return;
    this.sync = new ReplicaSync({
      feed,
      link: this.link,
      session: this.session,
      budget: this.#getBudget(),
      supportsWaiting: !!details,
      getViewer: () => this.viewer!,
      closeOnError: this.closeOnError,
      onSnapshotSent: () => this.flush(),
    });
    this.sync.requestSnapshot();
  }

  #answer(request: IncomingRequest): void {
    const { id, body } = request;
    const { viewer, session } = this;
    if (!viewer || !session || this.#unsaved.has(id)) return;
    const requester = { viewer, budget: this.#getBudget(), interestSet: this.sync?.interestSet };
    const reply = session.runOnce(id, () => this.#host.handleRequest(requester, request));
    // Queued, the refusals of a flood would fill the host's memory. Sent, they count as backlog.
    if (!(reply instanceof Promise)) return this.#sendResult(id, reply, !body && !reply.ok);
    this.#unsaved.add(id);
    void reply.then((result) => {
      this.#unsaved.delete(id);
      if (this.isOpen) this.#sendResult(id, result, false);
    });
  }

  #sendResult(id: number, result: SerializedResult, atOnce: boolean): void {
    const { feed, counters } = this.#host;
    counters.countRequest();
    if (result.refusedAs) counters.countRefusal(result.refusedAs);
    const stamp = this.#readsStamps ? `,${Math.round(feed.clock.lastTick)}` : "";
    const text = `["result",${id},${result.json}${stamp}]`;
    if (atOnce) return this.link.send(text);
    this.#unsentResults.set(id, text);
    feed.scheduleFlush();
  }
}
