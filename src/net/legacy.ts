import type { EntityId } from "../store/index.js";
import type { Encoder, UpdateParts } from "./host/feed/encoder.js";
import type { Views } from "./host/feed/views.js";
import type { ViewChange } from "./patches.js";
import type { ConnectionHistory, HostMessage, Snapshot } from "./protocol.js";

// Backward compatibility with earlier releases, which speak the same protocol version. A "legacy"
// client or host is one of the first release, and knows only whole snapshots and plain patches.

/** A legacy client's hello has no history. The host takes each of its connections for a first one. */
export const LEGACY_HISTORY: ConnectionHistory = { dial: 1, joins: 0, ageMs: 0 };

export const isLegacyClient = (history: ConnectionHistory): boolean => history === LEGACY_HISTORY;

/**
 * Stands in for "waiting", for a client whose hello has no details. Such a client restarts its timeout
 * at any piece, and drops one that is out of order. A legacy client has no such timeout.
 */
export const keepAliveFor = (history: ConnectionHistory): HostMessage | undefined =>
  isLegacyClient(history) ? undefined : ["piece", -1, 0, []];

/** A legacy host counts no epochs, so it cannot refuse a request that was made before a load. */
export const isLegacyHost = ({ epoch }: Snapshot): boolean => epoch === undefined;

/** A legacy host accepts a replica's first hello, and refuses the repeats as out of turn. */
export const isRefusalOfRepeatedHello = (reason: string, hellosSent: number): boolean =>
  reason === "BAD_MESSAGE" && hellosSent !== 1;

/**
 * The fields and actions that built-in components have gained since. The wire schema leaves them out,
 * so that it still equals a legacy peer's. Such a field is sent under its name, and not a number.
 */
export const MEMBERS_UNKNOWN_TO_LEGACY_PEERS = [
  "inventory/equipSlots",
  "inventory/MoveItem",
  "inventory/Sort",
  "locomotor/Steer",
  "playerfloater/home",
];

/** Sends a download as one snapshot, and leaves out of updates all that is not a patch. */
export class LegacyEncoder implements Encoder {
  readonly supportsMoves = false;
  readonly supportsTime = false;
  readonly #downloaded = new Map<EntityId, ViewChange>();
  readonly #views: Views;

  constructor(views: Views) {
    this.#views = views;
  }

  encodePiece(changes: readonly ViewChange[]): undefined {
    for (const change of changes) this.#downloaded.set(change.id, change);
  }

  encodeLastPiece(changes: readonly ViewChange[]): Pick<Snapshot, "patches"> {
    this.encodePiece(changes);
    const patches = this.#views.encode([...this.#downloaded.values()]);
    this.#downloaded.clear();
    return { patches };
  }

  encodeUpdate({ patches }: UpdateParts): string {
    return patches;
  }
}
