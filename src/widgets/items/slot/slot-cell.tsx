"use client";

import {
  forwardRef,
  useEffect,
  useId,
  useImperativeHandle,
  useRef,
  type ComponentProps,
} from "react";
import { useLayoutEffect } from "../../../react/use-layout-effect.js";
import { classNames } from "../../shared/class-names.js";
import { Frame } from "../../slices/frame.js";
import type { Hand } from "../hand/hand.js";
import type { MountedSlot } from "../hand/slots.js";
import { useHandState } from "../hand/use-hand.js";
import { watchHeld } from "../hand/watch-held.js";
import { Tooltip } from "../overlays/tooltip.js";
import { useItemStrings } from "../strings.js";
import { Cooldown, useIsCoolingDown } from "./cooldown.js";
import { DragPreview } from "./drag-preview.js";
import { ItemFace } from "./item-face.js";
import { Meter } from "./meter.js";
import { statesOf, type SlotItem } from "./slot-item.js";
import { useSlotInput } from "./use-slot-input.js";
import { useTooltipDescription } from "./use-tooltip-description.js";
import { useTooltipTrigger } from "./use-tooltip-trigger.js";

export interface SlotCellProps extends MountedSlot, Omit<ComponentProps<"div">, "slot"> {
  /** Without a hand, the slot only shows. */
  readonly hand: Hand | undefined;
  readonly item: SlotItem | null;
  /** Whether `item` is the prediction of a move that is not answered yet. */
  readonly isPending: boolean;
  /** Whether the slot's item cannot be picked up, whichever item that is. */
  readonly isFixed: boolean;
  readonly isSelected?: boolean;
}

/** One slot, alone or in a grid. */
export const SlotCell = /* @__PURE__ */ forwardRef<HTMLDivElement, SlotCellProps>(
  function SlotCell(props, outerRef) {
    const { hand, holder, slot, getOptions, item, isPending, isFixed, isSelected, ...rest } = props;
    const { children, ...native } = rest;
    const ref = useRef<HTMLDivElement>(null);
    useImperativeHandle(outerRef, () => ref.current!, []);
    useLayoutEffect(
      () => hand?.addSlot(ref.current!, { holder, slot, getOptions }),
      [hand, holder, slot, getOptions],
    );
    const held = useHandState(hand, ({ held }) => (held?.element === ref.current ? held : null));
    useEffect(() => (hand && held ? watchHeld(hand, held) : undefined), [hand, held]);
    const handlers = useSlotInput({ ref, hand, own: native });
    const [trigger, tooltipHandlers] = useTooltipTrigger(hand, native);
    const isDescribed = useTooltipDescription(trigger);
    const isCoolingDown = useIsCoolingDown(item?.cooldown?.endsAt);
    const [strings, id] = [useItemStrings(), useId()];

    const { name = null, count = 0, badge } = item ?? {};
    const heldCount = held ? Math.min(held.count ?? count, count) : 0;
    const isTextBadge = (typeof badge === "string" && badge !== "") || typeof badge === "number";
    const states = [
      isTextBadge && `${badge}`,
      ...(item ? statesOf(item, strings) : []),
      isCoolingDown && strings.coolingDown,
      item?.isForeign && strings.owner({ name: item.ownerName ?? null }),
    ].filter((state) => typeof state === "string");
    // An element cannot be part of the label, so it describes the slot instead.
    const descriptions = [
      badge && !isTextBadge && `${id}-badge`,
      item && isDescribed && `${id}-tooltip`,
    ];
    const isCell = native.role === "gridcell";

    const cell = (
      <div
        role="button"
        tabIndex={0}
        aria-label={strings.label({ slot: strings.slot({ slot }), name, count, states })}
        aria-describedby={descriptions.filter(Boolean).join(" ") || undefined}
        aria-current={isSelected || undefined}
        {...{ [isCell ? "aria-selected" : "aria-pressed"]: !!held }}
        {...native}
        {...handlers}
        {...tooltipHandlers}
        ref={ref}
        className={classNames("ink-slot", native.className)}
        data-ink-captures="gamepad"
        data-holder={holder}
        data-slot={slot}
        data-equipment={typeof slot === "string" || undefined}
        data-item={item?.id}
        data-held={held ? (heldCount < count ? "part" : "all") : undefined}
        data-in-use={item?.isInUse || undefined}
        data-locked={item?.isLocked || undefined}
        data-foreign={item?.isForeign || undefined}
        data-pending={isPending || undefined}
        data-fixed={isFixed || undefined}
        data-selected={isSelected || undefined}
        data-cooling-down={isCoolingDown || undefined}
      >
        <Frame part="slot" className="ink-backing ink-slot-frame" />
        {item ? (
          <ItemFace
            icon={item.icon}
            name={item.name}
            count={count - (heldCount < count ? heldCount : 0)}
          />
        ) : (
          <span className="ink-slot-hint" aria-hidden>
            {children ?? (typeof slot === "string" && strings.slot({ slot }))}
          </span>
        )}
        {isCoolingDown && <Cooldown {...item!.cooldown!} />}
        {item?.meter && <Meter meter={item.meter} />}
        {(isTextBadge || !!badge) && (
          <bdi id={`${id}-badge`} className="ink-item-badge" aria-hidden>
            {badge}
          </bdi>
        )}
        {(item?.isLocked || item?.isForeign) && <span className="ink-slot-mark" />}
        {hand && held && item && (
          <DragPreview hand={hand} held={held}>
            <ItemFace icon={item.icon} name={item.name} count={heldCount} />
          </DragPreview>
        )}
      </div>
    );
    // React events bubble through a portal, so the tooltip is not a child of the cell.
    return (
      <>
        {cell}
        {item && trigger && (
          <Tooltip
            id={`${id}-tooltip`}
            {...trigger}
            {...{ hand, item, address: { holder, slot } }}
          />
        )}
      </>
    );
  },
);
