import * as v from "valibot";
import type { Viewer } from "../../store/component.js";
import { refuse, type UnknownResult } from "../../store/result.js";
import {
  MAX_REQUEST_LENGTH,
  parseJson,
  PROTOCOL_VERSION,
  replicaMessageSchema,
  type Snapshot,
} from "../protocol.js";
import type { Link } from "./link.js";
import type { User } from "./presence.js";
import type { Session } from "./sessions.js";

/** A snapshot costs the host the whole world, so a replica cannot have one for each message. */
const SNAPSHOT_PAUSE_MS = 1000;

/** What a connection needs of its host. */
export interface HostServices {
  readonly openSession: (userId: string, id: string) => { session: Session; isResumed: boolean };
  readonly takeSnapshot: (viewer: Viewer) => Omit<Snapshot, "serial" | "isResumed">;
  readonly serve: (viewer: Viewer, action: unknown) => UnknownResult;
  readonly flushSoon: () => void;
}

/** One replica's conversation with the host. */
export class Connection {
  viewer: Viewer;
  readonly user: User;
  readonly link: Link;
  #session: Session | undefined;
  #isResumed = false;
  #needsSnapshot = false;
  #hasWorld = false;
  #snapshotAt = -Infinity;
  readonly #results: string[] = [];
  readonly #host: HostServices;

  constructor(user: User, viewer: Viewer, link: Link, host: HostServices) {
    this.user = user;
    this.viewer = viewer;
    this.link = link;
    this.#host = host;
  }

  receive(text: string): void {
    if (!this.link.isOpen) return;
    if (text.length > MAX_REQUEST_LENGTH)
      return this.link.send([
        "refused",
        "TOO_LARGE",
        `A message may have ${MAX_REQUEST_LENGTH} characters.`,
      ]);
    const { success, output: message } = v.safeParse(replicaMessageSchema, parseJson(text));
    if (success && message[0] === "pong") this.link.hearEcho(message[1]);
    else if (success && message[0] === "hello" && !this.#session)
      this.#greet(message[1], message[2]);
    else if (success && message[0] === "resync" && this.#session) this.#askForSnapshot();
    else if (success && message[0] === "do" && this.#session)
      this.#answer(this.#session, message[1], message[2]);
    else
      this.link.send([
        "refused",
        "BAD_MESSAGE",
        `That is not a message of protocol ${PROTOCOL_VERSION}, or is out of turn.`,
      ]);
  }

  /** Has the next flush send the whole world, as a load calls for. */
  startAfresh(): void {
    this.#hasWorld = false;
    this.#snapshotAt = -Infinity;
    this.#needsSnapshot = !!this.#session;
  }

  /** Sends what has changed and then the answers, so that an answer's effect is already there. */
  flush(patchesFor: (viewer: Viewer) => string): void {
    const { link } = this;
    if (this.#session) this.#session.lastSeen = performance.now();
    if (this.#needsSnapshot && performance.now() - this.#snapshotAt >= SNAPSHOT_PAUSE_MS) {
      [this.#needsSnapshot, this.#hasWorld, this.#snapshotAt] = [false, true, performance.now()];
      link.send([
        "snapshot",
        {
          ...this.#host.takeSnapshot(this.viewer),
          serial: link.serial,
          isResumed: this.#isResumed,
        },
      ]);
    } else if (this.#hasWorld) {
      const patches = patchesFor(this.viewer);
      if (patches) link.send(`[${++link.serial},${patches}]`);
    }
    if (this.#hasWorld) for (const result of this.#results.splice(0)) link.send(result);
  }

  #greet(version: number, sessionId: string): void {
    if (version !== PROTOCOL_VERSION) {
      return this.link.close(
        "PROTOCOL_MISMATCH",
        `The host speaks protocol ${PROTOCOL_VERSION}, and this client ${version}.`,
      );
    }
    ({ session: this.#session, isResumed: this.#isResumed } = this.#host.openSession(
      this.viewer.userId,
      sessionId,
    ));
    this.#askForSnapshot();
  }

  #askForSnapshot(): void {
    this.#needsSnapshot = true;
    this.#host.flushSoon();
  }

  #answer(session: Session, request: number, action: unknown): void {
    const mayRequest = this.link.mayRequest();
    const result = session.answer(request, () =>
      mayRequest
        ? this.#host.serve(this.viewer, action)
        : refuse("RATE_LIMITED", "Too many requests. Slow down."),
    );
    const text = JSON.stringify(["result", request, result]);
    // A flood's answers go out at once, where they count as backlog.
    if (!mayRequest) return this.link.send(text);
    this.#results.push(text);
    this.#host.flushSoon();
  }
}
