import * as v from "valibot";
import { isObject, prefabPart, trySpawn } from "../../../store/game-seam.js";
import {
  nameSchema,
  refuse,
  type EntityId,
  type Refusal,
  type World,
} from "../../../store/index.js";
import { positionOf } from "../../actors/reach.js";
import { Transform } from "../../actors/transform.js";
import { InventoryItem } from "../inventory-item.js";
import { stackRulesOf } from "../moves.js";
import { stackCount } from "../slot-schemas.js";
import { deliver } from "./deliver.js";

/** The most entities that one action makes, so that a mistaken count cannot stall the host. */
const MAX_STACKS = 1000;

type ItemData = Readonly<Record<string, Readonly<Record<string, unknown>> | undefined>>;

export const spawnPayload = v.strictObject({
  prefab: nameSchema,
  count: v.optional(stackCount, 1),
  /** Starting data by component name, as for `spawn`. Each new stack gets it. */
  data: v.optional(
    v.custom<ItemData>(
      (data) => isObject(data) && Object.values(data).every(isObject),
      "expected an object for each component's name",
    ),
  ),
});

/**
 * Spawns full stacks at the holder's feet, and then gives them to the holder. Each is a real spawn,
 * so that `canStack` and `canAccept` see the data that its `onAdd` has rolled.
 */
export function spawnItems(
  world: World,
  holder: EntityId,
  { prefab, count, data = {} }: v.InferOutput<typeof spawnPayload>,
): Refusal | void {
  const stack = prefabPart(world, prefab, stackRulesOf);
  const stackData = stack && data[stack.name];
  if (data[InventoryItem.name] || stackData?.count !== undefined)
    return refuse("BAD_ACTION", "SpawnItems sets each item's place and count. Leave them out.");
  const max = stackData?.max ?? stack?.data.max;
  // The first spawn refuses a `max` that is not valid.
  const size = v.is(stackCount, max) ? max : 1;
  if (count > size * MAX_STACKS) {
    const message = `SpawnItems makes at most ${MAX_STACKS} stacks at once, which is ${size * MAX_STACKS} of "${prefab}".`;
    return refuse("BAD_ACTION", message);
  }

  const feet = prefabPart(world, prefab, Transform) && positionOf(world, holder);
  const items: EntityId[] = [];
  for (let remaining = count; remaining > 0; remaining -= size) {
    const item = trySpawn(world, prefab, {
      ...(feet && { [Transform.name]: { x: feet.x, y: feet.y } }),
      ...data,
      ...(stack && { [stack.name]: { ...stackData, count: Math.min(remaining, size) } }),
    });
    if (typeof item !== "number") return item;
    if (world.exists(item) && !world.get(item, InventoryItem))
      return refuse("NOT_AN_ITEM", `A "${prefab}" cannot be carried.`, { prefab });
    items.push(item);
  }
  // An item that a listener has given to someone stays with them.
  const unclaimed = items.filter((item) => world.get(item, InventoryItem)?.holder === null);
  deliver(world, unclaimed, holder);
}
