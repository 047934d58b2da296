"use client";

import { useState } from "react";
import type { Interaction } from "../../game/interactions/built-in-verbs.js";
import {
  findInteraction,
  type InteractionContext,
  type InteractionOptions,
} from "../../game/interactions/find-interaction.js";
import { useGameStore, usePlayer } from "../../react/game-context.js";
import { useWorld } from "../../react/use-world.js";
import type { EntityId, WorldReader } from "../../store/index.js";
import { namePartsOf } from "../items/bound/content.js";
import { useItemStrings } from "../items/strings.js";
import { usePromptStrings } from "./strings.js";

/** All that the prompt shows. The object is flat, so a shallow comparison can skip a render. */
export interface Offer extends Pick<Interaction, "target" | "kind"> {
  readonly verb: string;
  /** What the target is called. */
  readonly name: string;
}

/** A game's callback that throws counts as giving no answer. It runs at each step, so an error is logged once. */
function createGuard() {
  const logged = new Set<string>();
  return <Answer>(callback: (context: InteractionContext) => Answer, fallback: Answer) =>
    (context: InteractionContext): Answer => {
      try {
        return callback(context);
      } catch (error) {
        if (!logged.has(String(error))) console.error(error);
        logged.add(String(error));
        return fallback;
      }
    };
}

/** What to show, and a function that finds its action. An action can change while the offer stays the same. */
export function useOffer({ reach, verb, filter }: InteractionOptions): {
  offer: Offer | undefined;
  findCurrent: () => Interaction | undefined;
} {
  const [store, player] = [useGameStore(), usePlayer()];
  const [items, strings] = [useItemStrings(), usePromptStrings()];
  const [guard] = useState(createGuard);
  const options = { reach, verb: verb && guard(verb, null), filter: filter && guard(filter, true) };
  const find = (world: WorldReader): Interaction | undefined =>
    player === null ? undefined : findInteraction(world, player, options);

  const offer = useWorld((world): Offer | undefined => {
    const nameOf = (entity: EntityId): string => items.name(namePartsOf(world, entity));
    function verbOf({ kind, label, item }: Interaction): string {
      if (kind === "custom") return label;
      if (kind === "write" || kind === "read") return strings[kind];
      if (kind !== "use") return items[kind];
      return strings.use({ prefab: world.getEntity(item!)!.prefab, name: nameOf(item!) });
    }
    const found = find(world);
    if (!found) return undefined;
    const { target, kind } = found;
    return { target, kind, verb: verbOf(found), name: nameOf(target) };
  });
  return { offer, findCurrent: () => find(store) };
}
