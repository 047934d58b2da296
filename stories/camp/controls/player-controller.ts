import type { GameSource } from "inkpost";
import {
  Container,
  isNear,
  Locomotor,
  positionOf,
  UseableTargetedItem,
  type EntityId,
  type Point,
} from "inkpost/store";
import { keepOnMap } from "../../../examples/camp/map.js";
import {
  interactionFor,
  itemInteraction,
  nearestInteractable,
  REACH,
  entitiesNear,
  type Interaction,
} from "./interactions.js";

/** While the player is steered by keys or stick, their destination is kept this far ahead. */
const STEERING_DISTANCE = 3;
/** How far beside a target the player stops, so as not to hide it. */
const STOPPING_DISTANCE = 1.5;

export type PlayerController = ReturnType<typeof createPlayerController>;

/**
 * Turns the player's input, from any device, into actions. `showMessage` gets refusals and
 * descriptions.
 */
export function createPlayerController(
  game: GameSource,
  player: EntityId,
  showMessage: (text: string) => void,
) {
  let stopWatching: (() => void) | undefined;
  const cancelApproach = (): void => stopWatching?.();
  const stop = (): void => void game.dispatch(Locomotor.Stop({ entity: player }));
  const reachOf = (item: EntityId): number => game.get(item, UseableTargetedItem)?.reach ?? 0;

  function walkTo(point: Point): void {
    cancelApproach();
    void game.dispatch(Locomotor.GoToPoint({ entity: player, ...keepOnMap(point) }));
  }

  async function perform(interaction: Interaction | undefined): Promise<void> {
    const result = interaction && (await game.dispatch(interaction.action));
    if (result?.ok === false) showMessage(result.message);
    else if (typeof result?.value === "string") showMessage(result.value);
  }

  /** Walks up to `target`, even if it moves, and performs what `getInteraction` returns on arrival. */
  function approach(target: EntityId, getInteraction: () => Interaction | undefined): void {
    cancelApproach();
    const [here, there] = [positionOf(game, player), positionOf(game, target)];
    if (!here || !there || game.hasTag(target, "held")) return;
    if (isNear(game, player, target, REACH)) {
      stop();
      return void perform(getInteraction());
    }
    walkTo({
      x: there.x + (here.x < there.x ? -STOPPING_DISTANCE : STOPPING_DISTANCE),
      y: there.y + 0.2,
    });
    stopWatching = game.subscribeEntity(player, () => {
      if (!game.hasTag(player, "moving")) approach(target, getInteraction);
    });
  }

  return {
    walkTo,
    cancelApproach,
    /** Walks in the direction `angle`, in radians, or stops if it is `null`. */
    steer(angle: number | null): void {
      const from = positionOf(game, player);
      if (angle === null || !from) return stop();
      walkTo({
        x: from.x + STEERING_DISTANCE * Math.cos(angle),
        y: from.y + STEERING_DISTANCE * Math.sin(angle),
      });
    },
    interactWith: (target: EntityId): void =>
      approach(target, () => interactionFor(game, player, target)),
    interactWithNearest(): void {
      cancelApproach();
      const target = nearestInteractable(game, player);
      if (target) void perform(interactionFor(game, player, target));
    },
    /**
     * Returns `target` if `item` can be used on it from here. If it is too far, walks there and
     * uses the item.
     */
    aim(item: EntityId, target: EntityId | undefined): EntityId | undefined {
      const interaction = target && itemInteraction(game, { doer: player, item, target });
      if (!interaction) return undefined;
      if (isNear(game, player, target, reachOf(item))) return target;
      approach(target, () => interaction);
      return undefined;
    },
    nearestTargetFor: (item: EntityId): EntityId | undefined =>
      entitiesNear(game, player, reachOf(item)).find((target) =>
        itemInteraction(game, { doer: player, item, target }),
      ),
    /** Closes the player's open containers, and returns whether there were any. */
    closeContainers(): boolean {
      const open = game.query({ component: Container, refersTo: player });
      for (const entity of open) void game.dispatch(Container.Close({ entity, doer: player }));
      return open.length > 0;
    },
  };
}
