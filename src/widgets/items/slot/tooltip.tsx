"use client";

import { createContext, useContext, type ReactNode } from "react";
import { createPortal } from "react-dom";
import { Inspectable } from "../../../game/writing/inspectable.js";
import type { Control } from "../../../input/control.js";
import { usePlayer } from "../../../react/game-context.js";
import { useWorld } from "../../../react/use-world.js";
import type { ItemCommand, ItemOptions } from "../../settings/items.js";
import { useStrings } from "../../settings/strings.js";
import { Help, type HelpEntry } from "../../shared/help.js";
import { useDevice } from "../../shared/use-device.js";
import { Frame } from "../../slices/frame.js";
import type { SlotContent } from "../hand/content.js";
import { useItemStrings } from "../strings.js";
import { Floating } from "./floating.js";
import { useVerbLabel } from "./use-verb.js";

interface TooltipProps extends Pick<ItemOptions, "verb"> {
  readonly id: string;
  readonly anchor: HTMLElement;
  readonly content: SlotContent;
  /** What opened the tooltip. This decides whether it lists the mouse's shortcuts or the keyboard's. */
  readonly cause: "hover" | "focus";
}

/** The element that a slot's tooltip is portalled into. */
export const TooltipContainer = /* @__PURE__ */ createContext<HTMLElement | null>(null);

const PAD_CONTROLS: Partial<Record<ItemCommand, Control>> = {
  take: "accept",
  use: "space",
  split: "erase",
};

/** An item's name, description and owner, and what can be done with it. */
export function Tooltip({ id, anchor, content, cause, verb }: TooltipProps): ReactNode {
  const { item, count, isLocked, isInUse, isForeign, ownerName } = content;
  const [strings, { button }] = [useItemStrings(), useStrings()];
  const [device, player] = [useDevice(), usePlayer()];
  const description = useWorld((world) => Inspectable.getDescription(world, item.id));
  const verbLabel = useVerbLabel(item, verb);
  const container = useContext(TooltipContainer);
  if (!container) return null;

  const canMove = player !== null && !isLocked;
  const offers: [ItemCommand, string | false | undefined][] = [
    ["take", canMove && cause === "focus" && strings.take],
    ["use", verbLabel],
    ["split", canMove && count > 1 && strings.split],
    ["send", canMove && strings.send],
    ["drop", canMove && cause === "focus" && strings.drop],
  ];
  const entries = offers.flatMap(([command, meaning]): HelpEntry[] => {
    const control = PAD_CONTROLS[command];
    if (!meaning) return [];
    if (device === "gamepad") return control ? [[button({ control, device }), meaning]] : [];
    const shortcut = strings.shortcut({ command, device: cause === "hover" ? "mouse" : device });
    return [[shortcut, meaning]];
  });
  const notes = [
    isInUse && strings.inUse,
    isLocked && strings.locked,
    // Bidi isolation keeps a right-to-left name from reordering the text around it.
    (isForeign || ownerName) && strings.owner({ name: ownerName && `\u2068${ownerName}\u2069` }),
  ].filter(Boolean);

  return createPortal(
    <Floating anchor={anchor} id={id} role="tooltip" className="ink-tooltip">
      <Frame part="tooltip">
        <bdi className="ink-tooltip-name">{strings.name(content)}</bdi>
        {description && <bdi className="ink-tooltip-description">{description}</bdi>}
        {notes.length > 0 && <span className="ink-tooltip-notes">{notes.join(" · ")}</span>}
        {entries.length > 0 && <Help entries={entries} />}
      </Frame>
    </Floating>,
    container,
  );
}
