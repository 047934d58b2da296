"use client";

import { useState, type ReactNode, type RefObject } from "react";
import type { ItemOptions } from "../../settings/items.js";
import { useHand, useHandState } from "../hand/use-hand.js";
import { HeldActions } from "./held-actions.js";
import { Notices } from "./notices.js";
import { TooltipContainer } from "./tooltip.js";

interface WithOverlaysProps extends Pick<ItemOptions, "verb"> {
  /** The element of a grid, or of a slot on its own. */
  readonly widget: RefObject<HTMLElement | null>;
  readonly children: ReactNode;
}

/**
 * Renders a widget, and after it the widget's notices, tooltip and buttons. They cannot go inside:
 * a grid may hold only rows, and a screen reader treats all that is in a slot as part of the slot.
 */
export function WithOverlays({ widget, verb, children }: WithOverlaysProps): ReactNode {
  const [container, setContainer] = useState<HTMLElement | null>(null);
  const hand = useHand();
  const held = useHandState(hand, ({ held }) =>
    held && (held.element.closest(".ink-slots") ?? held.element) === widget.current ? held : null,
  );
  const address = held && hand?.slots.get(held.element);
  return (
    <>
      <TooltipContainer.Provider value={container}>{children}</TooltipContainer.Provider>
      <div ref={setContainer} className="ink-slot-overlays">
        <Notices widget={widget} />
        {/* Through a portal, the buttons' events would bubble to the game's handlers on the grid. */}
        {hand && held && address && <HeldActions {...{ hand, held, address, verb }} />}
      </div>
    </>
  );
}
