import type { EntityId, WorldReader } from "../../store/index.js";
import type { WorldPoint } from "../world/points.js";

/** The entity that a plate is for. What a callback reads from `world` is tracked. */
export interface NameplateContext {
  readonly entity: EntityId;
  readonly world: WorldReader;
}

/** The props of {@link Nameplates}. */
export interface NameplatesProps {
  /**
   * Whether a player or a named entity shows its name. Its bubbles show either way.
   * @default every name is shown
   */
  filter?: ((context: NameplateContext) => boolean) | null;
  /** From an entity's position to its plate, in the world's units: `{ y: -1 }`, or `{ z: 2 }` in 3D. */
  offset?: Partial<WorldPoint> | ((context: NameplateContext) => Partial<WorldPoint>) | null;
  /**
   * How long a bubble stays before it fades, in milliseconds. With 0 there are no bubbles.
   * @default 3000, and 50 more for each character up to 200
   */
  bubbleDurationMs?: number | null;
  /**
   * The user ids whose speech is not shown, for a game that has no `ChatBox`.
   * @default those that are muted in this player's `ChatBox`
   */
  muted?: readonly string[] | null;
  /** A class for each plate. */
  className?: string;
}

export const offsetOf = (
  offset: NameplatesProps["offset"],
  context: NameplateContext,
): Partial<WorldPoint> | null | undefined =>
  typeof offset === "function" ? offset(context) : offset;
