import * as v from "valibot";
import {
  defineComponent,
  entityIdSchema,
  refuse,
  type EditContext,
  type EntityId,
  type Refusal,
} from "../../store/index.js";
import { doerPayload, givePayload, optionalDoerPayload, slotCount } from "../fields.js";
import { checkAtHand, checkOpen } from "../actors/remote-checks.js";
import { isOpenFor } from "../actors/carrying.js";
import { dropAll, giveItem, listSlots, notAnItem } from "./placement.js";
import { equipSlotsOf, slotCountOf } from "./places.js";

declare module "../../store/index.js" {
  interface GameEvents {
    /** `doer` has opened the container. */
    onopen: { doer: EntityId };
    /** The container is no longer open for `doer`. */
    onclose: { doer: EntityId };
  }
}

const schema = v.object({ size: slotCount, openers: v.array(entityIdSchema) });

type Context = EditContext<v.InferOutput<typeof schema>>;

/** Closes the container for `doer`, or for everyone. */
function close({ entity, data, world }: Context, doer: EntityId | null = null): void {
  const leaving = data.openers.filter((opener) => opener === (doer ?? opener));
  data.openers = data.openers.filter((opener) => !leaving.includes(opener));
  for (const opener of leaving) {
    if (world.exists(entity)) world.emit(entity, "onclose", { doer: opener });
  }
}

const closeForOpener = (context: Context, event: { entity: EntityId }): void =>
  close(context, event.entity);

/** A chest or a backpack: `size` numbered slots, and whoever has it open. */
export const Container = defineComponent({
  name: "container",
  origin: "inkpost",
  schema,
  defaults: { size: 8, openers: [] },
  tags: ({ openers }) => [openers.length > 0 && "open"],
  actions: (action) => ({
    /** Opens it for `doer`. Several may have it open at once. */
    Open: action({
      payload: doerPayload,
      remote: ({ entity, world, doer }): boolean | Refusal =>
        checkAtHand(world, doer, entity) ?? true,
      reduce({ entity, data, world }, { doer }) {
        if (data.openers.includes(doer)) return;
        data.openers.push(doer);
        world.emit(entity, "onopen", { doer });
      },
    }),
    /** Closes it for `doer`, or for everyone. */
    Close: action({
      payload: optionalDoerPayload,
      remote: () => true,
      reduce: (context, { doer }) => close(context, doer),
    }),
    /** Takes `item` from wherever it is, into `slot` or the first free one. */
    GiveItem: action({
      payload: givePayload,
      remote: ({ entity, world, doer, isKnown }, { item }): boolean | Refusal =>
        checkOpen(world, doer, entity) ??
        checkAtHand(world, doer, entity) ??
        (isKnown(item) ? checkAtHand(world, doer, item) : notAnItem(item)) ??
        true,
      reduce: ({ entity, world }, { item, slot }): Refusal | void =>
        giveItem(world, entity, item, slot),
    }),
  }),
  answers: (reply) => [
    reply(slotCountOf, ({ data }) => data.size),
    reply(isOpenFor, ({ data }, doer) => data.openers.includes(doer)),
  ],
  selectors: {
    /** The item in each slot, `null` where there is none. */
    getSlots: ({ entity, world }): (EntityId | null)[] => listSlots(world, entity),
    /** Whether anyone has it open. */
    isOpen: ({ data }): boolean => data.openers.length > 0,
  },
  on: { ondropped: (context) => close(context), onputininventory: (context) => close(context) },
  references: {
    openers: {
      onremove: closeForOpener,
      ms_playerleft: closeForOpener,
      ms_closepopups: closeForOpener,
    },
  },
  view: ({ data }) => data,
  check: ({ entity, world }): Refusal | undefined =>
    world.ask(entity, equipSlotsOf) &&
    refuse("HAS_COMPONENT", "An inventory cannot be a container too."),
  onRemove(context): void {
    close(context);
    context.data.size = 0;
    dropAll(context.world, context.entity);
  },
  save: ({ data: { size } }) => ({ size }),
});
