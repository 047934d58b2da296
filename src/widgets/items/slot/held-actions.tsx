"use client";

import type { ReactNode } from "react";
import type { Control } from "../../../input/control.js";
import { Button } from "../../button/button.js";
import type { ItemCommand, ItemOptions } from "../../settings/items.js";
import { useSettings } from "../../settings/settings.js";
import { useStrings } from "../../settings/strings.js";
import { Help } from "../../shared/help.js";
import { shieldPointer } from "../../shared/isolate.js";
import { useDevice } from "../../shared/use-device.js";
import { Frame } from "../../slices/frame.js";
import { runCommand } from "../hand/commands.js";
import type { SlotAddress } from "../hand/content.js";
import type { Hand, Held } from "../hand/hand.js";
import { useItemStrings } from "../strings.js";
import { Floating } from "./floating.js";
import { useSlotContent } from "./use-slot.js";
import { useVerbLabel } from "./use-verb.js";

interface HeldActionsProps extends Pick<ItemOptions, "verb"> {
  readonly hand: Hand;
  readonly held: Held;
  /** The slot that the item was picked up from. */
  readonly address: SlotAddress;
}

const outermostWidgetOf = (element: Element): HTMLElement =>
  (element.closest(".ink-container") ?? element.closest(".ink-slots") ?? element) as HTMLElement;

/** The commands for the held item: buttons on a touch screen, and button prompts for a pad. */
export function HeldActions(props: HeldActionsProps): ReactNode {
  const { items } = useSettings();
  const { hand, held, address, verb = items?.verb } = props;
  const [strings, { button, helpCancel }] = [useItemStrings(), useStrings()];
  const device = useDevice();
  const { content } = useSlotContent(hand, address);
  const verbLabel = useVerbLabel(content?.item, verb);
  if (!content) return null;

  const run = (command: ItemCommand): void => {
    const gameVerb = verb?.({ item: content.item, world: hand.source, player: hand.player });
    const action = gameVerb ? gameVerb.action : undefined;
    runCommand(hand, command, { element: held.element, by: held.by, action });
  };
  const place = {
    anchor: outermostWidgetOf(held.element),
    getObstacles: () => [...new Set(Array.from(hand.slots.keys(), outermostWidgetOf))],
  };

  if (device === "gamepad") {
    const meanings: [Control, string][] = [
      ["accept", strings.put],
      ["erase", strings.send],
      ["space", strings.drop],
      ["cancel", helpCancel],
    ];
    return (
      <Floating {...place} className="ink-tooltip">
        <Frame part="tooltip">
          <Help entries={meanings.map(([control, text]) => [button({ control, device }), text])} />
        </Frame>
      </Floating>
    );
  }
  // Only a tap needs the buttons. During a drag, `at` is set.
  if (held.by !== "touch" || held.at) return null;
  const offers: [ItemCommand, string | false | undefined][] = [
    ["use", verbLabel],
    ["split", (held.count ?? content.count) > 1 && strings.split],
    ["send", strings.send],
    ["drop", strings.drop],
  ];
  return (
    <Floating {...place} className="ink-item-actions">
      <Frame part="tooltip">
        <bdi className="ink-tooltip-name">{strings.name(content)}</bdi>
      </Frame>
      <div
        className="ink-item-buttons"
        {...shieldPointer()}
        onMouseDownCapture={(event) => event.preventDefault()}
      >
        {offers.map(
          ([command, label]) =>
            label && (
              <Button key={command} tabIndex={-1} onClick={() => run(command)}>
                {label}
              </Button>
            ),
        )}
      </div>
    </Floating>
  );
}
