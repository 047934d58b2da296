import {
  circle,
  type Action,
  type Entity,
  type EntityId,
  type WorldReader,
} from "../../store/index.js";
import { positionOf } from "../actors/reach.js";
import { DEFAULT_REACH } from "../actors/remote-checks.js";
import { builtInInteraction, unlessItThrows, type Interaction } from "./built-in-verbs.js";

/** What the game's callbacks are told about an entity that the player is near and can see. */
export interface InteractionContext {
  readonly target: Entity;
  readonly world: WorldReader;
  readonly player: EntityId;
  /** What is offered if the game has no verb. */
  readonly builtIn: Interaction | undefined;
}

/** What a game tells `findInteraction` and `InteractionPrompt` about its scene. */
export interface InteractionOptions {
  /**
   * How near an entity must be, in world units. A larger value does not extend a built-in verb
   * beyond the distance that a host allows for it.
   * @default 4
   */
  reach?: number;
  /** Returns an entity's verb, in place of the built-in one. Return nothing to keep `builtIn`. */
  verb?: (
    context: InteractionContext,
  ) => { readonly label: string; readonly action: Action<unknown> } | false | null | undefined;
  /** Return `false` to offer nothing for an entity. */
  filter?: (context: InteractionContext) => boolean;
}

function nearestFirst(world: WorldReader, player: EntityId, reach: number): EntityId[] {
  const here = positionOf(world, player);
  if (!here) return [];
  return world
    .query({ within: circle(here, reach) })
    .map((entity) => {
      const { x, y } = positionOf(world, entity)!;
      return { entity, distance: Math.hypot(x - here.x, y - here.y) };
    })
    .sort((a, b) => a.distance - b.distance)
    .map(({ entity }) => entity);
}

function isInScene(world: WorldReader, player: EntityId, entity: EntityId): boolean {
  if (entity === player || !world.exists(entity) || world.hasTag(entity, "held")) return false;
  if (world.hasTag(entity, "player") && !world.hasTag(entity, "present")) return false;
  const { canSee } = world.platform;
  return !canSee || unlessItThrows(() => canSee({ viewer: player, target: entity }), true);
}

/**
 * Finds the nearest entity that `player` can see and that has a verb. It changes nothing: dispatch
 * the result's `action` to perform the verb. An error in `verb` or `filter` is thrown to the
 * caller.
 */
export function findInteraction(
  world: WorldReader,
  player: EntityId,
  options: InteractionOptions & {
    /** Asks about this entity alone, however far it is, as for a click that walks there first. */
    target?: EntityId;
  } = {},
): Interaction | undefined {
  const { reach = DEFAULT_REACH, verb, filter, target: only } = options;
  if (!(reach >= 0)) throw new RangeError(`The reach must be a number from 0, not ${reach}.`);
  if (!world.exists(player)) return undefined;
  const ignoreDistance = only !== undefined;
  for (const target of ignoreDistance ? [only] : nearestFirst(world, player, reach)) {
    if (!isInScene(world, player, target)) continue;
    const builtIn = builtInInteraction(world, { doer: player, target, ignoreDistance });
    const context = { target: world.getEntity(target)!, world, player, builtIn };
    if (filter && !filter(context)) continue;
    const own = verb?.(context);
    if (own && own !== builtIn)
      return { target, kind: "custom", label: own.label, action: own.action };
    if (builtIn) return builtIn;
  }
  return undefined;
}
