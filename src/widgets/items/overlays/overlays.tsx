"use client";

import { useState, type ReactNode, type RefObject } from "react";
import type { Hand, Held } from "../hand/hand.js";
import { useHandState } from "../hand/use-hand.js";
import { TooltipContext, type ItemDetails, type RenderDetails } from "./details.js";
import { HeldActions } from "./held-actions.js";
import { Notices } from "./notices.js";
import { VerbMenu } from "./verb-menu.js";

export interface WithOverlaysProps {
  /** The element of a grid, or of a slot on its own. */
  readonly widget: RefObject<HTMLElement | null>;
  readonly hand: Hand | undefined;
  readonly renderDetails: RenderDetails;
  readonly children: ReactNode;
}

/**
 * Renders a widget, and after it the widget's notices, tooltip, menu and buttons. They cannot go
 * inside: a grid may hold only rows, and a screen reader treats all that is in a slot as part of it.
 */
export function WithOverlays(props: WithOverlaysProps): ReactNode {
  const { widget, hand, renderDetails, children } = props;
  const [container, setContainer] = useState<HTMLElement | null>(null);
  const ifInWidget = (held: Held | null): Held | null =>
    held && (held.element.closest(".ink-slots") ?? held.element) === widget.current ? held : null;
  const held = useHandState(hand, (state) => ifInWidget(state.held));
  const menu = useHandState(hand, (state) => ifInWidget(state.menu));

  function withDetails(
    { element }: Held,
    show: (item: ItemDetails | null) => ReactNode,
  ): ReactNode {
    const address = hand?.slots.get(element);
    return address && renderDetails(address, show);
  }
  return (
    <>
      <TooltipContext.Provider value={container && { container, renderDetails }}>
        {children}
      </TooltipContext.Provider>
      <div ref={setContainer} className="ink-slot-overlays">
        <Notices hand={hand} widget={widget} />
        {/* Through a portal, these two's events would bubble to the game's handlers on the grid. */}
        {hand &&
          held &&
          withDetails(held, (item) => item && <HeldActions {...{ hand, held, item }} />)}
        {hand && menu && withDetails(menu, (item) => <VerbMenu {...{ hand, menu, item }} />)}
      </div>
    </>
  );
}
