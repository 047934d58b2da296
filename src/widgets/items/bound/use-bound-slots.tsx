"use client";

import type { ReactNode } from "react";
import { Inspectable, writtenDescriptionOf } from "../../../game/writing/inspectable.js";
import { useLatest } from "../../../react/use-latest.js";
import { useWorld } from "../../../react/use-world.js";
import type { EntityId } from "../../../store/index.js";
import { useTranslate } from "../../settings/content.js";
import type { ItemOptions, SlotSelection } from "../../settings/items.js";
import { useSettings } from "../../settings/settings.js";
import type { SlotOptions } from "../hand/slots.js";
import type { ItemDetails } from "../overlays/details.js";
import type { WithOverlaysProps } from "../overlays/overlays.js";
import { useItemStrings } from "../strings.js";
import { useSlotContent, type BoundSlotProps } from "./bound-slot.js";
import type { HolderSlot } from "./content.js";
import { useStoreHand } from "./use-store-hand.js";
import { verbsInSlot } from "./verbs.js";

interface DetailsProps extends Pick<ItemOptions, "tooltip"> {
  readonly address: HolderSlot;
  readonly options: SlotOptions;
  readonly show: (details: ItemDetails | null) => ReactNode;
}

function Details({ address, options, tooltip, show }: DetailsProps): ReactNode {
  const { content, context } = useSlotContent(address);
  const verbs = useWorld(() => options.verbsAt(address).map(({ label }) => label));
  const translate = useTranslate();
  const description = useWorld((world) => {
    if (!content) return null;
    const { id, prefab } = content.item;
    const fixed = world.get(id, Inspectable);
    return (
      fixed &&
      (writtenDescriptionOf(world, id) ??
        translate(fixed.description, { kind: "description", prefab }))
    );
  });
  return show(
    content && {
      id: content.item.id,
      name: options.strings.name(content),
      count: content.count,
      description,
      verbs,
      renderTooltip: () => tooltip?.(context!),
    },
  );
}

interface BoundSlots {
  /** The props for the widget's overlays. */
  readonly overlays: Pick<WithOverlaysProps, "hand" | "renderDetails">;
  /** The props for each of its slots. They are as stable as the game's callbacks are. */
  readonly cell: Omit<BoundSlotProps, "holder" | "slot" | "ref">;
}

/** Binds one widget's slots to the world, with its own options over the provider's. */
export function useBoundSlots(
  holder: EntityId | null,
  own: ItemOptions & SlotSelection,
): BoundSlots {
  const given = { ...useSettings().items, ...own };
  const { icon, meter, cooldown, badge, tooltip, fixed, scene, allowDrop } = given;
  const [hand, strings] = [useStoreHand(), useItemStrings()];
  const isFixed = useWorld((world) =>
    typeof fixed === "function" ? holder !== null && fixed({ holder, world }) : !!fixed,
  );
  const options: SlotOptions = {
    strings,
    isFixed,
    canMove: true,
    canDrop: allowDrop ?? true,
    scene,
    selectedSlot: own.selectedSlot,
    onSelectSlot: own.onSelectSlot,
    verbsAt: (address: HolderSlot) =>
      hand ? verbsInSlot(hand, address, { ...given, isFixed, strings }) : [],
  };
  const getOptions = useLatest(options);
  return {
    overlays: {
      hand,
      renderDetails: (address, show) => (
        <Details address={address as HolderSlot} {...{ options, tooltip, show }} />
      ),
    },
    cell: { getOptions, isFixed, icon, meter, cooldown, badge },
  };
}
