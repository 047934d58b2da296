"use client";

import type { ReactNode } from "react";
import type { Control } from "../../../input/control.js";
import { Button } from "../../button/button.js";
import { useStrings } from "../../settings/strings.js";
import { Help, type HelpEntry } from "../../shared/help.js";
import { shieldPointer } from "../../shared/isolate.js";
import { useDevice } from "../../shared/use-device.js";
import { Frame } from "../../slices/frame.js";
import { runCommand, runVerb } from "../hand/commands.js";
import type { Hand, Held } from "../hand/hand.js";
import { useItemStrings } from "../strings.js";
import type { ItemDetails } from "./details.js";
import { Floating } from "./floating.js";

interface HeldActionsProps {
  readonly hand: Hand;
  readonly held: Held;
  readonly item: ItemDetails;
}

const outermostWidgetOf = (element: Element): HTMLElement =>
  (element.closest(".ink-container") ?? element.closest(".ink-slots") ?? element) as HTMLElement;

/** The commands for the held item: buttons on a touch screen, and button prompts for a pad. */
export function HeldActions({ hand, held, item }: HeldActionsProps): ReactNode {
  const [strings, { button, helpCancel }] = [useItemStrings(), useStrings()];
  const device = useDevice();
  const { element, by } = held;
  const place = {
    anchor: outermostWidgetOf(element),
    getObstacles: () => [...new Set(Array.from(hand.slots.keys(), outermostWidgetOf))],
  };

  if (device === "gamepad") {
    const meanings: [Control, string | false][] = [
      ["accept", strings.put],
      ["erase", hand.offers("send", element) && strings.send],
      ["space", hand.offers("drop", element) && strings.drop],
      ["cancel", helpCancel],
    ];
    const entries = meanings.flatMap(([control, text]): HelpEntry[] =>
      text ? [[button({ control, device }), text, control]] : [],
    );
    return (
      <Floating {...place} className="ink-tooltip">
        <Frame part="tooltip">
          <Help entries={entries} />
        </Frame>
      </Floating>
    );
  }
  // Only a tap needs the buttons. During a drag, `at` is set.
  if (by !== "touch" || held.at) return null;
  const commands = (["split", "send", "drop"] as const).filter(
    (command) =>
      hand.offers(command, element) && (command !== "split" || (held.count ?? item.count) > 1),
  );
  return (
    <Floating {...place} className="ink-item-actions">
      <Frame part="tooltip">
        <bdi className="ink-tooltip-name">{item.name}</bdi>
      </Frame>
      <div
        className="ink-item-buttons"
        {...shieldPointer()}
        onMouseDownCapture={(event) => event.preventDefault()}
      >
        {[...new Set(item.verbs)].map((label) => (
          <Button key={label} tabIndex={-1} onClick={() => runVerb(hand, held, label)}>
            {label}
          </Button>
        ))}
        {commands.map((command) => (
          <Button
            key={command}
            tabIndex={-1}
            onClick={() => runCommand(hand, command, { element, by })}
          >
            {strings[command]}
          </Button>
        ))}
      </div>
    </Floating>
  );
}
