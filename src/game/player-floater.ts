import * as v from "valibot";
import { defineComponent } from "../store/define-component.js";
import type { EntityId } from "../store/entity.js";
import { refuse, type Refusal } from "../store/result.js";
import { entityIdSchema } from "../store/schema.js";
import type { World, WorldReader } from "../store/world.js";
import { Container } from "./container.js";
import { equipHooks, Equippable } from "./equippable.js";
import { doerPayload, point } from "./fields.js";
import { itemsIn } from "./inventory-item.js";
import { Inventory } from "./inventory.js";
import { dropItem, stowItem } from "./placement.js";
import { positionOf } from "./reach.js";
import type { Point } from "./transform.js";

/** How far from its mark a floater lands that is let go in a random direction. */
const TOSS_DISTANCE = 1;

function tossedFrom(world: World, { x, y }: Point): Point {
  const angle = world.random() * 2 * Math.PI;
  return { x: x + TOSS_DISTANCE * Math.cos(angle), y: y + TOSS_DISTANCE * Math.sin(angle) };
}

function checkDeployed(world: WorldReader, floater: EntityId, doer: EntityId): Refusal | undefined {
  if (Inventory.getEquippedItem(world, doer, "hands") === floater) return undefined;
  return refuse("NOT_DEPLOYED", "The floater is not deployed on that player.");
}

/** An item that keeps a player afloat. It is equippable only while deployed, and then stays on. */
export const PlayerFloater = defineComponent({
  name: "playerfloater",
  schema: v.object({}),
  defaults: {},
  hooks: equipHooks,
  tags: () => ["playerfloater"],
  view: ({ data }) => data,
  actions: (action) => ({
    /** Drops what `doer` has in hand, closes their backpack and equips the floater. */
    AutoDeploy: action({
      payload: doerPayload,
      reduce({ entity, world }, { doer }): Refusal | void {
        const [inHand] = itemsIn(world, doer, "hands");
        if (inHand === entity) return;
        if (inHand !== undefined) dropItem(world, inHand);
        const [onBody] = itemsIn(world, doer, "body");
        if (onBody !== undefined && world.get(onBody, Container)) {
          world.dispatch(Container.Close({ entity: onBody }));
        }
        if (!world.get(entity, Equippable)) world.addComponent(entity, Equippable);
        world.set(entity, Equippable, { slot: "hands", preventUnequipping: true });
        const equipped = world.dispatch(Inventory.Equip({ entity: doer, item: entity }));
        if (!equipped.ok) return equipped;
      },
    }),
    /** Drops the deployed floater at `position` or at `doer`'s feet, or a step from there. */
    LetGo: action({
      payload: v.strictObject({
        doer: entityIdSchema,
        randomDirection: v.optional(v.boolean()),
        position: v.optional(point),
      }),
      reduce({ entity, world }, { doer, randomDirection, position }): Refusal | void {
        const mark = position ?? positionOf(world, doer);
        const landing = mark && randomDirection ? tossedFrom(world, mark) : mark;
        return checkDeployed(world, entity, doer) ?? dropItem(world, entity, landing);
      },
    }),
    /** Packs the deployed floater back into `doer`'s inventory, or at their feet if that is full. */
    Reset: action({
      payload: doerPayload,
      reduce: ({ entity, world }, { doer }): Refusal | void =>
        checkDeployed(world, entity, doer) ?? stowItem(world, entity),
    }),
  }),
  on: {
    equipped: ({ callHook }, { holder }) => callHook("onEquip", { holder }),
    unequipped({ entity, world, callHook }, { holder }): void {
      callHook("onUnequip", { holder });
      if (Equippable.isEquipped(world, entity) === false) world.removeComponent(entity, Equippable);
    },
  },
  // Or it would be stuck in the hands, with no action left to take it off.
  onRemove({ entity, world }): void {
    if (world.get(entity, Equippable)?.preventUnequipping) stowItem(world, entity);
  },
  postLoad({ entity, world }): void {
    if (Equippable.isEquipped(world, entity) === false) world.removeComponent(entity, Equippable);
  },
});
