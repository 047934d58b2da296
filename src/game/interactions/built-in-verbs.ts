import type { Action, EntityId, WorldReader } from "../../store/index.js";
import { refusalToOpen } from "../actors/carrying.js";
import { isNear } from "../actors/reach.js";
import { checkCarried, checkOnFoot, DEFAULT_REACH } from "../actors/remote-checks.js";
import { Container } from "../items/container.js";
import { itemsHeldBy } from "../items/holders.js";
import { InventoryItem } from "../items/inventory-item.js";
import { Inventory } from "../items/inventory.js";
import { planMove } from "../items/moves.js";
import { isMeantFor, UseableTargetedItem } from "../items/useable-targeted-item.js";
import { Inspectable } from "../writing/inspectable.js";
import { isBeingNamed } from "../writing/name-tag.js";
import { Writeable } from "../writing/writeable.js";

/** Something that a player can do with an entity in the scene. */
export interface Interaction {
  readonly target: EntityId;
  /**
   * The verb. `custom` is the game's own. An entity gets the first built-in verb that applies:
   *
   * - `take`: an item that fits in the inventory and that `canMove` allows, within 4 units.
   * - `close`: a container that the player has open.
   * - `open`: a container that `canOpen` allows, within 4 units.
   * - `write`: a blank `Writeable` that has no writer, within its `distance`, if the player is on
   *   foot. A replica does not know of other writers, so the host may still refuse.
   * - `use`: an entity that a carried `UseableTargetedItem` accepts, by its `targetPrefab` or by
   *   `true` from `isValidTarget`, within the item's `reach`. The item must not be in use.
   * - `read`: a written `Writeable` that is also `Inspectable`, at any distance.
   */
  readonly kind: "take" | "open" | "close" | "write" | "read" | "use" | "custom";
  /** Such as "Open". Those of the built-in verbs are English: translate by `kind`. */
  readonly label: string;
  /** Dispatch this to perform the verb. */
  readonly action: Action<unknown>;
  /** For `use`, the carried item. */
  readonly item?: EntityId;
}

interface Attempt {
  readonly world: WorldReader;
  readonly doer: EntityId;
  readonly target: EntityId;
  /** Whether the target is within a distance that the host asks for. */
  readonly isWithin: (distance: number) => boolean;
}

type Verb = (attempt: Attempt) => Omit<Interaction, "target"> | undefined;

/** Runs a check that calls the game's hooks. If one throws, the action itself reports that. */
export function unlessItThrows(check: () => boolean, fallback: boolean): boolean {
  try {
    return check();
  } catch {
    return fallback;
  }
}

const take: Verb = ({ world, doer, target: item, isWithin }) => {
  if (!world.get(item, InventoryItem) || !world.get(doer, Inventory)) return;
  const fits = (): boolean =>
    Array.isArray(planMove(world, { item, to: { holder: doer } }, { doer }));
  if (isWithin(DEFAULT_REACH) && unlessItThrows(fits, true))
    return { kind: "take", label: "Pick up", action: Inventory.GiveItem({ entity: doer, item }) };
};

const openOrClose: Verb = ({ world, doer, target: entity, isWithin }) => {
  const container = world.get(entity, Container);
  if (!container) return;
  if (container.openers.includes(doer))
    return { kind: "close", label: "Close", action: Container.Close({ entity, doer }) };
  const isUnlocked = (): boolean => !world.ask(entity, refusalToOpen, doer);
  if (isWithin(DEFAULT_REACH) && unlessItThrows(isUnlocked, true))
    return { kind: "open", label: "Open", action: Container.Open({ entity, doer }) };
};

const write: Verb = ({ world, doer, target: entity, isWithin }) => {
  const writeable = world.get(entity, Writeable);
  if (writeable?.writer !== null || !world.hasTag(entity, "writeable")) return;
  if (isWithin(writeable.distance) && !checkOnFoot(world, doer))
    return { kind: "write", label: "Write", action: Writeable.BeginWriting({ entity, doer }) };
};

/** What `holder` has, and what is in the bags among that. */
const itemsInside = (world: WorldReader, holder: EntityId): EntityId[] =>
  itemsHeldBy(world, holder).flatMap((item) => [item, ...itemsInside(world, item)]);

const useItem: Verb = ({ world, doer, target, isWithin }) => {
  function isUsable(item: EntityId): boolean {
    const data = world.get(item, UseableTargetedItem);
    if (!data || data.inUse || !isWithin(data.reach)) return false;
    if (!data.useableMounted && checkOnFoot(world, doer)) return false;
    if (world.get(item, Writeable) && isBeingNamed(world, target)) return false;
    return !!world.ask(item, isMeantFor, { target, doer }) && !checkCarried(world, doer, item);
  }
  // An item whose hook throws would otherwise be offered for every entity.
  const item = itemsInside(world, doer).find((each) => unlessItThrows(() => isUsable(each), false));
  if (item === undefined) return;
  const action = UseableTargetedItem.StartUsingItem({ entity: item, target, doer });
  return { kind: "use", label: "Use", action, item };
};

const read: Verb = ({ world, doer, target: entity }) => {
  const writeable = world.get(entity, Writeable);
  if (writeable?.automaticDescription && writeable.text && world.get(entity, Inspectable))
    return { kind: "read", label: "Read", action: Inspectable.Inspect({ entity, doer }) };
};

const VERBS = [take, openOrClose, write, useItem, read];

/** The first built-in verb for `target` that a host would accept, as far as `world` tells. */
export function builtInInteraction(
  world: WorldReader,
  { doer, target, ignoreDistance }: { doer: EntityId; target: EntityId; ignoreDistance: boolean },
): Interaction | undefined {
  const isWithin = (distance: number): boolean =>
    ignoreDistance || isNear(world, doer, target, distance);
  for (const verb of VERBS) {
    const found = verb({ world, doer, target, isWithin });
    if (found) return { ...found, target };
  }
}
