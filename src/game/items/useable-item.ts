import * as v from "valibot";
import {
  defineComponent,
  hook,
  nameSchema,
  refuse,
  type EditContext,
  type EntityId,
  type GameEvent,
  type Refusal,
} from "../../store/index.js";
import { Equippable } from "./equippable.js";
import { entityOrNull, optionalDoerPayload } from "../schemas.js";
import { vetoOf } from "../veto.js";
import { InventoryItem } from "./inventory-item.js";
import { checkCarried } from "../actors/remote-checks.js";
import { alreadyInUse, refusedByHook } from "./use-refusals.js";

const schema = v.object({
  /** Whether the item is switched on. This is not saved. */
  inUse: v.boolean(),
  /** Who is using it: the doer, or else its holder. */
  user: entityOrNull,
  /**
   * The events, on the item or on its user, that stop the use.
   * @default []
   */
  stopUseEvents: v.array(nameSchema),
});

const hooks = {
  /** The use has begun. It may answer `false`, or a refusal with its own reason. */
  onUse: hook<{ doer: EntityId | null }, boolean | Refusal>(),
  /** The use has been stopped. */
  onStopUse: hook(),
};

type Context = EditContext<v.InferOutput<typeof schema>, typeof hooks>;

function stop({ data, callHook }: Context): void {
  Object.assign(data, { inUse: false, user: null });
  callHook("onStopUse", {});
}

function stopIfListed(context: Context, { type }: GameEvent<"*">): void {
  if (context.data.inUse && context.data.stopUseEvents.includes(type)) stop(context);
}

/** An equipped item that is switched on and off, like a lantern. While on, it has the tag `inuse`. */
export const UseableItem = defineComponent({
  name: "useableitem",
  origin: "inkpost",
  schema,
  hooks,
  defaults: { inUse: false, user: null, stopUseEvents: [] },
  tags: (data) => [data.inUse && "inuse"],
  actions: (action) => ({
    /** Starts the use, unless the item is in use or its hook refuses. */
    StartUsingItem: action({
      payload: optionalDoerPayload,
      remote: ({ entity, world, doer }): boolean | Refusal =>
        checkCarried(world, doer, entity) ??
        (Equippable.isEquipped(world, entity) || refuse("NOT_EQUIPPED", "Equip it first.")),
      reduce({ entity, data, world, callHook }, { doer }): Refusal | void {
        if (data.inUse) return alreadyInUse();
        data.inUse = true;
        data.user = doer ?? world.get(entity, InventoryItem)?.holder ?? null;
        return vetoOf(callHook("onUse", { doer }), refusedByHook());
      },
    }),
    /** Ends the use. */
    StopUsingItem: action({
      remote: ({ entity, data, world, doer }): boolean | Refusal =>
        checkCarried(world, doer, entity) ?? data.inUse,
      reduce: stop,
    }),
  }),
  selectors: {
    /** Whether a player could start it now: it is equipped and not in use. */
    canInteract: ({ entity, data, world }): boolean =>
      !data.inUse && !!Equippable.isEquipped(world, entity),
  },
  on: { "*": stopIfListed },
  references: { user: { "*": stopIfListed } },
  view: ({ data }) => ({ inUse: data.inUse, user: data.user }),
  save: ({ data: { stopUseEvents } }) => ({ stopUseEvents }),
});
