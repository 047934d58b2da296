import type { EntityId } from "../../../store/index.js";
import type { ViewChange } from "../../patches.js";
import type { HostMessage, Snapshot } from "../../protocol.js";
import type { Views } from "./views.js";

/** One replica's update. The texts are JSON values, each after a comma, so that they can be joined. */
export interface UpdateParts {
  readonly patches: string;
  readonly moves: string;
  readonly spawnedOrRemoved: readonly EntityId[];
  readonly events: string;
}

/** Turns one stream's download and updates into the messages that its client can read. */
export interface Encoder {
  /** Whether the client can read a position as a number of steps from the last one. */
  readonly supportsMoves: boolean;
  /** Whether the client can read an update that holds the time. */
  readonly supportsTime: boolean;
  /** Gives no message if the piece is kept for the snapshot. */
  encodePiece(changes: readonly ViewChange[], progress: number): HostMessage | undefined;
  encodeLastPiece(changes: readonly ViewChange[]): Pick<Snapshot, "patches" | "pieces" | "gone">;
  /** The text of an update, between its serial and its closing bracket. */
  encodeUpdate(parts: UpdateParts): string;
}

export class StandardEncoder implements Encoder {
  readonly supportsMoves = true;
  readonly supportsTime = true;
  #pieces = 0;
  readonly #views: Views;

  constructor(views: Views) {
    this.#views = views;
  }

  encodePiece(changes: readonly ViewChange[], progress: number): HostMessage {
    return ["piece", this.#pieces++, progress, this.#views.encode(changes)];
  }

  encodeLastPiece(changes: readonly ViewChange[]): Pick<Snapshot, "patches" | "pieces" | "gone"> {
    const gone = this.#pieces > 0 ? changes.filter(({ after }) => !after).map(({ id }) => id) : [];
    return {
      patches: this.#views.encode(changes),
      pieces: this.#pieces || undefined,
      gone: gone.length > 0 ? gone : undefined,
    };
  }

  encodeUpdate({ patches, moves, spawnedOrRemoved, events }: UpdateParts): string {
    const life = spawnedOrRemoved.length > 0 ? `,["life",${spawnedOrRemoved.join()}]` : "";
    return patches + (moves && `,["m"${moves}]`) + life + events;
  }
}
