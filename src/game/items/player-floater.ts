import * as v from "valibot";
import {
  defineComponent,
  entityIdSchema,
  refuse,
  type EditContext,
  type EntityId,
  type Refusal,
  type World,
  type WorldReader,
} from "../../store/index.js";
import { equipHooks, Equippable } from "./equippable.js";
import { doerPayload, point, wholeNumber } from "../schemas.js";
import { positionOf } from "../actors/reach.js";
import type { Point } from "../actors/transform.js";
import { Container } from "./container.js";
import {
  dropItem,
  freeSlot,
  InventoryItem,
  itemsInSlot,
  relocate,
  stowItem,
} from "./inventory-item.js";
import { Inventory } from "./inventory.js";
import { carryOut, checkEntry } from "./moves.js";
import { planEquip } from "./wearing.js";

/** How far a floater is tossed when it is let go with `randomDirection`. */
const TOSS_DISTANCE = 1;

function tossedFrom(world: World, { x, y }: Point): Point {
  const angle = world.random() * 2 * Math.PI;
  return { x: x + TOSS_DISTANCE * Math.cos(angle), y: y + TOSS_DISTANCE * Math.sin(angle) };
}

function checkDeployed(world: WorldReader, floater: EntityId, doer: EntityId): Refusal | undefined {
  if (Inventory.getEquippedItem(world, doer, "hands") === floater) return undefined;
  return refuse("NOT_DEPLOYED", "The floater is not deployed on that player.");
}

function backpackOf(world: WorldReader, wearer: EntityId): EntityId | undefined {
  return itemsInSlot(world, wearer, "body").find((worn) => world.get(worn, Container));
}

const schema = v.object({
  /** The slot that it was deployed from, if that was its wearer's or their backpack's. */
  home: v.nullable(v.object({ slot: wholeNumber, inBackpack: v.boolean() })),
});

/**
 * Puts the floater in the first of these that works: its old slot, a free slot, the backpack, the
 * ground.
 */
function packAway(
  { entity, data: { home }, world }: EditContext<v.InferOutput<typeof schema>, typeof equipHooks>,
  doer: EntityId,
): void {
  const backpack = backpackOf(world, doer);
  const candidates = [
    [home?.inBackpack ? backpack : doer, home?.slot],
    [doer, freeSlot(world, doer)],
    [backpack, backpack && freeSlot(world, backpack)],
  ];
  for (const [holder, slot] of candidates) {
    if (holder === undefined || slot === undefined) continue;
    const isFree = itemsInSlot(world, holder, slot).length === 0;
    if (isFree && !checkEntry(world, entity, { holder, slot }))
      return relocate(world, entity, { holder, slot });
  }
  dropItem(world, entity);
}

/** An item that keeps a player afloat. It is equippable only while deployed, and then stays on. */
export const PlayerFloater = defineComponent({
  name: "playerfloater",
  origin: "inkpost",
  schema,
  defaults: { home: null },
  hooks: equipHooks,
  tags: () => ["playerfloater"],
  view: ({ data }) => data,
  actions: (action) => ({
    /** Drops what `doer` has in hand, closes their backpack for them and equips the floater. */
    AutoDeploy: action({
      payload: doerPayload,
      reduce({ entity, data, world }, { doer }): Refusal | void {
        const [inHand] = itemsInSlot(world, doer, "hands");
        if (inHand === entity) return;
        const backpack = backpackOf(world, doer);
        const { holder, slot } = world.get(entity, InventoryItem) ?? {};
        const isOwnSlot = typeof slot === "number" && (holder === doer || holder === backpack);
        if (inHand !== undefined) dropItem(world, inHand);
        if (backpack !== undefined) world.dispatch(Container.Close({ entity: backpack, doer }));
        data.home = isOwnSlot ? { slot, inBackpack: holder === backpack } : null;
        if (!world.get(entity, Equippable)) world.addComponent(entity, Equippable);
        world.set(entity, Equippable, { slot: "hands", preventUnequipping: true });
        // The action `Equip` would ask `canMove`, which must not stop a deployment. So the action is
        // dispatched only for a doer with no inventory, to get its refusal.
        if (world.get(doer, Inventory))
          return carryOut(world, planEquip(world, entity, { wearer: doer }));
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
        const origin = position ?? positionOf(world, doer);
        const landing = origin && randomDirection ? tossedFrom(world, origin) : origin;
        return checkDeployed(world, entity, doer) ?? dropItem(world, entity, landing);
      },
    }),
    /**
     * Packs the deployed floater into its old slot, or else any free slot, or else the worn
     * backpack. If none has room, the floater is dropped.
     */
    Reset: action({
      payload: doerPayload,
      reduce: (context, { doer }): Refusal | void =>
        checkDeployed(context.world, context.entity, doer) ?? packAway(context, doer),
    }),
  }),
  on: {
    equipped: ({ callHook }, { holder }) => callHook("onEquip", { holder }),
    unequipped({ entity, world, callHook }, { holder }): void {
      callHook("onUnequip", { holder });
      if (Equippable.isEquipped(world, entity) === false) world.removeComponent(entity, Equippable);
    },
  },
  // Unequip a deployed floater, which would otherwise be stuck in the hands with no action to take
  // it off.
  onRemove({ entity, world }): void {
    if (world.get(entity, Equippable)?.preventUnequipping) stowItem(world, entity);
  },
  postLoad({ entity, world }): void {
    if (Equippable.isEquipped(world, entity) === false) world.removeComponent(entity, Equippable);
  },
});
