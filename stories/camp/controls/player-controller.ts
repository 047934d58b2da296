import type { GameSource } from "inkpost";
import type { Motion } from "inkpost/net";
import {
  Container,
  findInteraction,
  isNear,
  Locomotor,
  type EntityId,
  type InteractionOptions,
  type Point,
} from "inkpost/store";
import { keepOnMap } from "../../../examples/camp/map.js";
import { aimingWith, REACH, VERBS } from "./interactions.js";

/** How far beside a target the player stops, so as not to hide it. */
const STOPPING_DISTANCE = 1.5;

export type PlayerController = ReturnType<typeof createPlayerController>;

/** Turns the player's input, from any device, into actions. `onRead` gets descriptions. */
export function createPlayerController(
  game: GameSource,
  {
    player,
    motion,
    onRead,
  }: { player: EntityId; motion: Motion; onRead: (text: string, target: EntityId) => void },
) {
  let approaching: ReturnType<typeof setInterval> | undefined;
  const cancelApproach = (): void => clearInterval(approaching);

  /** It goes by where the player is drawn. A replica has them there only a round trip later. */
  function isWithin(distance: number, { x, y }: Point): boolean {
    const here = motion.positionOf(player);
    return !!here && Math.hypot(x - here.x, y - here.y) <= distance;
  }

  function walkTo(point: Point): void {
    cancelApproach();
    void game.dispatch(Locomotor.GoToPoint({ entity: player, ...point }));
  }

  function steer(direction: Point): void {
    cancelApproach();
    void game.dispatch(Locomotor.Steer({ entity: player, ...direction }));
  }

  /** Walks up to `target`, even if it moves, and performs its verb. `Toasts` shows a refusal. */
  async function interactWith(target: EntityId, verbs: InteractionOptions = VERBS): Promise<void> {
    cancelApproach();
    const interaction = findInteraction(game, player, { ...verbs, target });
    const [here, there] = [motion.positionOf(player), motion.positionOf(target)];
    if (!interaction || !here || !there) return;
    if (isWithin(REACH, there)) {
      steer({ x: 0, y: 0 });
      const result = await game.dispatch(interaction.action);
      if (result.ok && typeof result.value === "string") onRead(result.value, target);
      return;
    }
    const side = here.x < there.x ? -STOPPING_DISTANCE : STOPPING_DISTANCE;
    const goal = keepOnMap({ x: there.x + side, y: there.y + 0.2 });
    walkTo(goal);
    approaching = setInterval(() => isWithin(0.2, goal) && void interactWith(target, verbs), 20);
  }

  return {
    walkTo,
    steer,
    interactWith,
    cancelApproach,
    /** Returns `target` if `item` can be used on it from here. If it is too far, walks there first. */
    aim(item: EntityId, target: EntityId | undefined): EntityId | undefined {
      const aiming = aimingWith(game, item);
      if (!target || !findInteraction(game, player, { ...aiming, target })) return undefined;
      if (isNear(game, player, target, aiming.reach ?? REACH)) return target;
      void interactWith(target, aiming);
      return undefined;
    },
    nearestTargetFor: (item: EntityId): EntityId | undefined =>
      findInteraction(game, player, aimingWith(game, item))?.target,
    /** Closes the player's open containers, and returns whether there were any. */
    closeContainers(): boolean {
      const open = game.query({ component: Container, refersTo: player });
      for (const entity of open) void game.dispatch(Container.Close({ entity, doer: player }));
      return open.length > 0;
    },
  };
}
