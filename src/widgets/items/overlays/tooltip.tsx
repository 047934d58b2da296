"use client";

import { useContext, type ReactNode } from "react";
import { createPortal } from "react-dom";
import type { Control } from "../../../input/control.js";
import type { ItemCommand } from "../../settings/items.js";
import { useStrings } from "../../settings/strings.js";
import { Help, type HelpEntry } from "../../shared/help.js";
import { useDevice } from "../../shared/use-device.js";
import { Frame } from "../../slices/frame.js";
import type { Hand } from "../hand/hand.js";
import type { SlotAddress } from "../hand/slots.js";
import { statesOf, type SlotItem } from "../slot/slot-item.js";
import { useItemStrings } from "../strings.js";
import { TooltipContext, type ItemDetails } from "./details.js";
import { Floating } from "./floating.js";

interface TooltipProps {
  readonly id: string;
  readonly anchor: HTMLElement;
  /** What opened the tooltip. This decides whether it lists the mouse's shortcuts or the keyboard's. */
  readonly cause: "hover" | "focus";
  readonly hand: Hand | undefined;
  readonly address: SlotAddress;
  readonly item: SlotItem;
}

const PAD_CONTROLS: Partial<Record<ItemCommand, Control>> = {
  take: "accept",
  use: "space",
  split: "erase",
};

/** An item's name, description and states, and what can be done with it. */
export function Tooltip({ id, anchor, cause, hand, address, item }: TooltipProps): ReactNode {
  const [strings, { button }] = [useItemStrings(), useStrings()];
  const device = useDevice();
  const widget = useContext(TooltipContext);
  if (!widget) return null;

  function helpFor({ verbs }: ItemDetails): HelpEntry[] {
    const offers = (command: "take" | "split" | "send" | "drop"): boolean =>
      !item.isLocked && !!hand?.offers(command, anchor);
    const verb = verbs.length > 1 ? strings.verbs : verbs[0];
    const isPressable =
      hand && !hand.offers("take", anchor) && !hand.slots.get(anchor)?.getOptions().onSelectSlot;
    const meanings: [ItemCommand, string | false | undefined][] = [
      ["take", offers("take") && cause === "focus" && strings.take],
      [isPressable ? "take" : "use", verb],
      ["split", offers("split") && item.count > 1 && strings.split],
      ["send", offers("send") && strings.send],
      ["drop", offers("drop") && cause === "focus" && strings.drop],
    ];
    return meanings.flatMap(([command, meaning]): HelpEntry[] => {
      const control = PAD_CONTROLS[command];
      if (!meaning) return [];
      if (device === "gamepad")
        return control ? [[button({ control, device }), meaning, control]] : [];
      return [
        [strings.shortcut({ command, device: cause === "hover" ? "mouse" : device }), meaning],
      ];
    });
  }
  const { isForeign, ownerName = null } = item;
  const notes = [
    ...statesOf(item, strings),
    // Bidi isolation keeps a right-to-left name from reordering the text around it.
    (isForeign || ownerName) && strings.owner({ name: ownerName && `\u2068${ownerName}\u2069` }),
  ].filter(Boolean);

  function show(details: ItemDetails): ReactNode {
    const [own, entries] = [details.renderTooltip(), helpFor(details)];
    return (
      <Floating anchor={anchor} id={id} role="tooltip" className="ink-tooltip">
        <Frame part="tooltip">
          <bdi className="ink-tooltip-name">{item.name}</bdi>
          {details.description && (
            <bdi className="ink-tooltip-description">{details.description}</bdi>
          )}
          {!!own && <div className="ink-tooltip-content">{own}</div>}
          {notes.length > 0 && <span className="ink-tooltip-notes">{notes.join(" · ")}</span>}
          {entries.length > 0 && <Help entries={entries} />}
        </Frame>
      </Floating>
    );
  }
  return createPortal(
    widget.renderDetails(address, (details) => details && show(details)),
    widget.container,
  );
}
