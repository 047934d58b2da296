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
import { deedFor, itemDeed, nearestWithDeed, REACH, thingsNear, type Deed } from "./deeds.js";

/** How far ahead of a steered player their destination lies. */
const STRIDE = 3;
/** How far beside a thing the player stands, so as not to hide it. */
const ELBOW_ROOM = 1.5;

export type Pilot = ReturnType<typeof createPilot>;

/** Turns what the player wants, on any device, into actions. `remark` gets what they learn. */
export function createPilot(game: GameSource, player: EntityId, remark: (text: string) => void) {
  let stopWatching: (() => void) | undefined;
  const forgetErrand = (): void => stopWatching?.();
  const stop = (): void => void game.dispatch(Locomotor.Stop({ entity: player }));
  const reachOf = (item: EntityId): number => game.get(item, UseableTargetedItem)?.reach ?? 0;

  function walkTo(point: Point): void {
    forgetErrand();
    void game.dispatch(Locomotor.GoToPoint({ entity: player, ...keepOnMap(point) }));
  }

  async function perform(deed: Deed | undefined): Promise<void> {
    const result = deed && (await game.dispatch(deed.action));
    if (result?.ok === false) remark(result.message);
    else if (typeof result?.value === "string") remark(result.value);
  }

  /** Walks up to `target`, even if it moves, and does what `getDeed` gives by then. */
  function runErrand(target: EntityId, getDeed: () => Deed | undefined): void {
    forgetErrand();
    const [here, place] = [positionOf(game, player), positionOf(game, target)];
    if (!here || !place || game.hasTag(target, "held")) return;
    if (isNear(game, player, target, REACH)) {
      stop();
      return void perform(getDeed());
    }
    walkTo({ x: place.x + (here.x < place.x ? -ELBOW_ROOM : ELBOW_ROOM), y: place.y + 0.2 });
    stopWatching = game.subscribeEntity(player, () => {
      if (!game.hasTag(player, "moving")) runErrand(target, getDeed);
    });
  }

  return {
    walkTo,
    forgetErrand,
    /** Walks on at an angle, or with `null` stands still. */
    steer(angle: number | null): void {
      const from = positionOf(game, player);
      if (angle === null || !from) return stop();
      walkTo({ x: from.x + STRIDE * Math.cos(angle), y: from.y + STRIDE * Math.sin(angle) });
    },
    goAndActOn: (target: EntityId): void => runErrand(target, () => deedFor(game, player, target)),
    actOnNearest(): void {
      forgetErrand();
      const target = nearestWithDeed(game, player);
      if (target) void perform(deedFor(game, player, target));
    },
    /** Gives `target` if `item` can be used on it from here. One that is too far is walked to. */
    aim(item: EntityId, target: EntityId | undefined): EntityId | undefined {
      const deed = target && itemDeed(game, { doer: player, item, target });
      if (!deed) return undefined;
      if (isNear(game, player, target, reachOf(item))) return target;
      runErrand(target, () => deed);
      return undefined;
    },
    nearestTargetFor: (item: EntityId): EntityId | undefined =>
      thingsNear(game, player, reachOf(item)).find((target) =>
        itemDeed(game, { doer: player, item, target }),
      ),
    /** It says whether any was open. */
    closeContainers(): boolean {
      const open = game.query({ component: Container, refersTo: player });
      for (const entity of open) void game.dispatch(Container.Close({ entity, doer: player }));
      return open.length > 0;
    },
  };
}
