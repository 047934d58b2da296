import type { EntityId } from "../state/entity.js";

/**
 * Services that the game's platform provides. A replay is exact only if they give the same answers.
 */
export interface Platform {
  /** The word filter, applied to a player's text when it is written and again when it is loaded. */
  readonly filterText?: (request: { text: string; userId: string | null }) => string;
  /** A user's id on the platform's network, recorded as authorship. Without it, the user id serves. */
  readonly getNetId?: (request: { userId: string }) => string | null;
  /** A user's current display name, or `null` if the platform does not know it. */
  readonly getClientName?: (request: { userId: string }) => string | null;
  /** Line of sight. Without it, everyone sees everything. */
  readonly canSee?: (request: { viewer: EntityId; target: EntityId }) => boolean;
  /**
   * Makes `Writeable.getText` wrap a text as Xbox asks: U+0001, text, U+0001, the author's net id.
   * @default false
   */
  readonly xboxAttribution?: boolean;
}
