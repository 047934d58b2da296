"use client";

import {
  forwardRef,
  memo,
  useEffect,
  useId,
  useImperativeHandle,
  useLayoutEffect,
  useRef,
  useState,
  type ComponentProps,
} from "react";
import { useGameStore, usePlayer } from "../../../react/game-context.js";
import { useWorld } from "../../../react/use-world.js";
import type { ItemOptions } from "../../settings/items.js";
import { useSettings } from "../../settings/settings.js";
import { classNames } from "../../shared/class-names.js";
import { Frame } from "../../slices/frame.js";
import { keyOf, readSlot, type SlotContent, type SlotPlace } from "../hand/content.js";
import type { Hand } from "../hand/hand.js";
import { useHand, useHandState } from "../hand/use-hand.js";
import { watchHeld } from "../hand/watch-held.js";
import { useItemStrings } from "../strings.js";
import { Face } from "./face.js";
import { Ghost } from "./ghost.js";
import { HeldActions } from "./held-actions.js";
import { Tooltip } from "./tooltip.js";
import { useSlotInput } from "./use-slot-input.js";

export interface SlotCellProps
  extends SlotPlace, ItemOptions, Omit<ComponentProps<"div">, "slot"> {}

/** What is in a slot, or will be once the host has answered. */
function useContent(hand: Hand | undefined, place: SlotPlace): [SlotContent | null, boolean] {
  const player = usePlayer();
  const known = useWorld((world) => readSlot(world, place, player));
  const key = keyOf(place);
  const foreseen = useHandState(hand, ({ previews }) =>
    previews.findLast(({ slots }) => slots.has(key))?.slots.get(key),
  );
  return foreseen === undefined ? [known, false] : [foreseen, true];
}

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
    const [content, isPending] = useContent(hand, { holder, slot });
    const held = useHandState(hand, ({ held }) => (held?.element === ref.current ? held : null));
    const [attention, setAttention] = useState<{ cause: "hover" | "focus"; anchor: HTMLElement }>();
    const hasTooltip = useHandState(
      hand,
      ({ held, notice }) => !!attention && !held && !(notice && "reason" in notice.news),
    );

    useLayoutEffect(() => hand?.addSlot(ref.current!, { holder, slot }), [hand, holder, slot]);
    useEffect(() => (hand && held ? watchHeld(hand, held) : undefined), [hand, held]);

    const context = content && { item: content.item, world, player };
    const getAction = () => ((context && verb?.(context)) || undefined)?.action;
    const { handlers, run } = useSlotInput({ ref, hand, getAction, own: native });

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

    return (
      <div
        role="button"
        tabIndex={0}
        aria-label={strings.label({ slot: strings.slot({ slot }), name, count, states })}
        aria-describedby={content && hasTooltip ? tooltipId : undefined}
        {...{ [isCell ? "aria-selected" : "aria-pressed"]: !!held }}
        {...native}
        {...handlers}
        ref={ref}
        className={classNames("ink-slot", native.className)}
        data-holder={holder}
        data-slot={slot}
        data-equipment={typeof slot === "string" || undefined}
        data-item={content?.item.id}
        data-held={held ? (heldCount < count ? "part" : "all") : undefined}
        data-in-use={content?.isInUse || undefined}
        data-locked={content?.isLocked || undefined}
        data-foreign={content?.isForeign || undefined}
        data-pending={isPending || undefined}
        onPointerEnter={(event) => {
          native.onPointerEnter?.(event);
          if (event.pointerType !== "touch")
            setAttention({ cause: "hover", anchor: event.currentTarget });
        }}
        onPointerLeave={(event) => {
          native.onPointerLeave?.(event);
          setAttention((now) => (now?.cause === "hover" ? undefined : now));
        }}
        onFocus={(event) => {
          native.onFocus?.(event);
          const anchor = event.currentTarget;
          setAttention((now) => now ?? { cause: "focus", anchor });
        }}
        onBlur={(event) => {
          native.onBlur?.(event);
          setAttention((now) => (now?.cause === "focus" ? undefined : now));
        }}
        onKeyDownCapture={(event) => {
          native.onKeyDownCapture?.(event);
          if (event.key === "Escape") setAttention(undefined);
        }}
      >
        <Frame part="slot" className="ink-slot-frame" />
        {name !== null ? (
          <Face icon={picture} name={name} count={count - (heldCount < count ? heldCount : 0)} />
        ) : (
          <span className="ink-slot-hint" aria-hidden>
            {children ?? (typeof slot === "string" && strings.slot({ slot }))}
          </span>
        )}
        {content && attention && hasTooltip && (
          <Tooltip id={tooltipId} {...attention} content={content} verb={verb} />
        )}
        {content && held && (
          <>
            <HeldActions
              {...{ held, content, verb }}
              onCommand={(command) => run(command, held.by)}
            />
            <Ghost held={held}>
              <Face icon={picture} name={name!} count={heldCount} />
            </Ghost>
          </>
        )}
      </div>
    );
  }),
);
