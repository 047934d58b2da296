"use client";

import { forwardRef, memo, useId, useImperativeHandle, useRef, type ComponentProps } from "react";
import { useGameStore, usePlayer } from "../../../react/game-context.js";
import type { ItemOptions } from "../../settings/items.js";
import { useSettings } from "../../settings/settings.js";
import { classNames } from "../../shared/class-names.js";
import { Frame } from "../../slices/frame.js";
import type { SlotAddress } from "../hand/content.js";
import { useHand } from "../hand/use-hand.js";
import { useItemStrings } from "../strings.js";
import { DragPreview } from "./drag-preview.js";
import { ItemFace } from "./item-face.js";
import { Tooltip } from "./tooltip.js";
import { useSlot } from "./use-slot.js";
import { useSlotInput } from "./use-slot-input.js";
import { useTooltipTrigger } from "./use-tooltip-trigger.js";

export interface SlotCellProps
  extends SlotAddress, ItemOptions, Omit<ComponentProps<"div">, "slot"> {}

/** One slot, alone or in a grid. */
export const SlotCell = /* @__PURE__ */ memo(
  /* @__PURE__ */ forwardRef<HTMLDivElement, SlotCellProps>(function SlotCell(props, outerRef) {
    const { items } = useSettings();
    const { holder, slot, icon = items?.icon, verb = items?.verb, children, ...native } = props;
    const ref = useRef<HTMLDivElement>(null);
    useImperativeHandle(outerRef, () => ref.current!, []);
    const [world, player, hand] = [useGameStore(), usePlayer(), useHand()];
    const strings = useItemStrings();
    const tooltipId = useId();
    const { content, isPending, held } = useSlot(ref, hand, { holder, slot });
    const [trigger, tooltipHandlers] = useTooltipTrigger(hand, native);

    const context = content && { item: content.item, world, player };
    const getAction = () => ((context && verb?.(context)) || undefined)?.action;
    const handlers = useSlotInput({ ref, hand, getAction, own: native });

    const name = content && strings.name(content);
    const picture = context && icon?.(context);
    const count = content?.count ?? 0;
    const heldCount = held ? Math.min(held.count ?? count, count) : 0;
    const states = [
      content?.isInUse && strings.inUse,
      content?.isLocked && strings.locked,
      content?.isForeign && strings.owner({ name: content.ownerName }),
    ].filter((state) => typeof state === "string");
    const isCell = native.role === "gridcell";

    const cell = (
      <div
        role="button"
        tabIndex={0}
        aria-label={strings.label({ slot: strings.slot({ slot }), name, count, states })}
        aria-describedby={content && trigger ? tooltipId : undefined}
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
        data-item={content?.item.id}
        data-held={held ? (heldCount < count ? "part" : "all") : undefined}
        data-in-use={content?.isInUse || undefined}
        data-locked={content?.isLocked || undefined}
        data-foreign={content?.isForeign || undefined}
        data-pending={isPending || undefined}
      >
        <Frame part="slot" className="ink-backing ink-slot-frame" />
        {name !== null ? (
          <ItemFace
            icon={picture}
            name={name}
            count={count - (heldCount < count ? heldCount : 0)}
          />
        ) : (
          <span className="ink-slot-hint" aria-hidden>
            {children ?? (typeof slot === "string" && strings.slot({ slot }))}
          </span>
        )}
        {(content?.isLocked || content?.isForeign) && <span className="ink-slot-mark" />}
        {content && held && (
          <DragPreview held={held}>
            <ItemFace icon={picture} name={name!} count={heldCount} />
          </DragPreview>
        )}
      </div>
    );
    // React events bubble through a portal, so the tooltip is not a child of the cell.
    return (
      <>
        {cell}
        {content && trigger && (
          <Tooltip id={tooltipId} {...trigger} content={content} verb={verb} />
        )}
      </>
    );
  }),
);
