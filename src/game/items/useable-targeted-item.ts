import * as v from "valibot";
import {
  defineComponent,
  defineQuestion,
  hook,
  nameSchema,
  refuse,
  type EntityId,
  type Refusal,
} from "../../store/index.js";
import { flagPayload, nonNegative, optionalEntity } from "../schemas.js";
import { vetoOf } from "../veto.js";
import { checkCarried, checkOnFoot, checkReach, DEFAULT_REACH } from "../actors/remote-checks.js";
import { alreadyInUse, refusedByHook } from "./use-refusals.js";

/** What the hooks of a `UseableTargetedItem` are told of one use. */
export interface TargetedUse {
  target: EntityId | null;
  doer: EntityId | null;
}

/** Asked of an item: whether its `targetPrefab` or its hook names the target as one to use it on. */
export const isMeantFor = defineQuestion<boolean, { target: EntityId; doer: EntityId }>();

const invalidTarget = (): Refusal => refuse("INVALID_TARGET", "It cannot be used on that.");

/**
 * An item that is used on something, and stays in use until it is stopped. Its data gives it the tags
 * `inuse_targeted`, `<targetPrefab>_targeter`, `useabletargeteditem_inventorydisable` and
 * `useabletargeteditem_mounted`.
 */
export const UseableTargetedItem = defineComponent({
  name: "useabletargeteditem",
  origin: "inkpost",
  schema: v.object({
    /** Whether a use has started and not yet stopped. This is not saved. */
    inUse: v.boolean(),
    /**
     * Whether the inventory offers to stop the use.
     * @default false
     */
    inventoryDisable: v.boolean(),
    /**
     * The only prefab on which a remote player may use the item. With `null`, any prefab is
     * allowed.
     * @default null
     */
    targetPrefab: v.nullable(nameSchema),
    /**
     * Whether it may be used while riding.
     * @default false
     */
    useableMounted: v.boolean(),
    /**
     * How near the target a remote player must be.
     * @default 4
     */
    reach: nonNegative,
  }),
  defaults: {
    inUse: false,
    inventoryDisable: false,
    targetPrefab: null,
    useableMounted: false,
    reach: DEFAULT_REACH,
  },
  hooks: {
    /**
     * Whether the item may be used on `target`. Widgets call it too, also on replicas, so it must
     * have no side effects.
     */
    isValidTarget: hook<TargetedUse, boolean>(),
    /** Does what the item does. It may answer `false`, or a refusal with its own reason. */
    onUse: hook<TargetedUse, boolean | Refusal>(),
    /** The use has been stopped. */
    onStopUse: hook(),
  },
  tags: (data) => [
    data.inUse && "inuse_targeted",
    data.inventoryDisable && "useabletargeteditem_inventorydisable",
    data.targetPrefab && `${data.targetPrefab}_targeter`,
    data.useableMounted && "useabletargeteditem_mounted",
  ],
  actions: (action) => ({
    /** Uses the item on `target`, unless it is in use or a hook refuses. */
    StartUsingItem: action({
      payload: v.strictObject({
        target: optionalEntity,
        doer: optionalEntity,
      }),
      remote({ entity, data, world, doer, isKnown }, { target }): boolean | Refusal {
        if (target === null || !isKnown(target)) return invalidTarget();
        const prefab = world.getEntity(target)?.prefab;
        if (prefab !== (data.targetPrefab ?? prefab)) return invalidTarget();
        return (
          checkCarried(world, doer, entity) ??
          (data.useableMounted ? undefined : checkOnFoot(world, doer)) ??
          checkReach(world, doer, target, data.reach) ??
          true
        );
      },
      reduce({ data, world, callHook }, use): Refusal | void {
        if (data.inUse) return alreadyInUse();
        if (use.target !== null && !world.exists(use.target)) {
          return refuse("NO_ENTITY", `There is no entity ${use.target}.`, { entity: use.target });
        }
        if (callHook("isValidTarget", use) === false) return invalidTarget();
        // Set first, so that a hook which finishes the job at once can stop the use.
        data.inUse = true;
        return vetoOf(callHook("onUse", use), refusedByHook());
      },
    }),
    /** Ends the use. */
    StopUsingItem: action({
      remote: ({ entity, data, world, doer }): boolean | Refusal =>
        checkCarried(world, doer, entity) ?? (data.inUse && data.inventoryDisable),
      reduce({ data, callHook }) {
        data.inUse = false;
        callHook("onStopUse", {});
      },
    }),
    /** Sets the prefab that it is meant for, and so its tag `<prefab>_targeter`. */
    SetTargetPrefab: action({
      payload: v.strictObject({ value: v.nullable(nameSchema) }),
      reduce: ({ data }, { value }) => void (data.targetPrefab = value),
    }),
    /** Sets whether the inventory offers to stop the use. */
    SetInventoryDisable: action({
      payload: flagPayload,
      reduce: ({ data }, { value }) => void (data.inventoryDisable = value),
    }),
    /** Sets whether it may be used while riding. */
    SetUseableMounted: action({
      payload: flagPayload,
      reduce: ({ data }, { value }) => void (data.useableMounted = value),
    }),
  }),
  answers: (reply) => [
    reply(isMeantFor, ({ data: { targetPrefab }, world, callHook }, use) => {
      if (targetPrefab !== null && targetPrefab !== world.getEntity(use.target)?.prefab)
        return false;
      return callHook("isValidTarget", use) ?? targetPrefab !== null;
    }),
  ],
  selectors: {
    /** Whether a use could start now. */
    canInteract: ({ data }): boolean => !data.inUse,
  },
  view: ({ data }) => data,
  save: ({ data: { inUse: _inUse, ...kept } }) => kept,
});
