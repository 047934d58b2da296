import {
  Inspectable,
  UseableTargetedItem,
  type EntityId,
  type InteractionOptions,
  type WorldReader,
} from "inkpost/store";
import { Sapling } from "../../../examples/camp/twigs.js";
import type { Language } from "../languages/language.js";

/** How near the player must be to interact. A host allows more, to make up for latency. */
export const REACH = 2.4;

const USES: Record<string, { targetTag: string; label: string }> = {
  kitcoon_nametag: { targetTag: "kitcoon", label: "Name" },
  amulet: { targetTag: "present", label: "Offer amulet" },
};

/** The verbs that are not built in, and the camp's own words for using an item. */
export const VERBS: InteractionOptions = {
  reach: REACH,
  verb({ target: { id: entity }, world, player: doer, builtIn }) {
    if (world.hasTag(entity, "gatherable"))
      return { label: "Gather twigs", action: Sapling.Gather({ entity, doer }) };
    const use = builtIn?.item && USES[world.getEntity(builtIn.item)!.prefab];
    if (use) return { label: use.label, action: builtIn.action };
    if (!builtIn && world.get(entity, Inspectable))
      return { label: "Examine", action: Inspectable.Inspect({ entity, doer }) };
  },
};

/** `VERBS` with their labels translated, for a widget that shows them. */
export const verbsIn = ({ t }: Language): InteractionOptions => ({
  ...VERBS,
  verb(context) {
    const verb = VERBS.verb!(context);
    return verb && { ...verb, label: t(verb.label) };
  },
});

/** In place of `VERBS`, while the player aims with `item`. */
export function aimingWith(world: WorldReader, item: EntityId): InteractionOptions {
  const use = USES[world.getEntity(item)?.prefab ?? ""];
  return {
    reach: world.get(item, UseableTargetedItem)?.reach,
    filter: ({ target }) => !!use && target.tags.includes(use.targetTag),
    verb: ({ target, player: doer }) => ({
      label: use!.label,
      action: UseableTargetedItem.StartUsingItem({ entity: item, target: target.id, doer }),
    }),
  };
}
