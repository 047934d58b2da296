import type { Control, Device } from "../../input/control.js";
import type { Strings } from "../settings/strings.js";
import { acceptSubmits } from "../field/commands.js";
import type { HelpEntry } from "../shared/help.js";
import type { ResolvedProps } from "./props.js";

/** The buttons that work in a field now, and what each does. */
export function helpFor(
  props: ResolvedProps,
  strings: Strings,
  device: Device,
  { editedBy, hasKeyboard }: { editedBy: Device | null; hasKeyboard: boolean },
): HelpEntry[] {
  if (props.disabled || props.readOnly) return [];
  const words = typeof props.help === "object" ? props.help : {};
  // The on-screen keyboard uses accept to press its keys.
  const submitControl = acceptSubmits(props) && !hasKeyboard ? "accept" : "menu";
  const entries: [Control, string][] = editedBy
    ? [
        [submitControl, words.apply ?? strings.helpApply],
        ["cancel", words.cancel ?? strings.helpCancel],
      ]
    : [["accept", words.edit ?? strings.helpEdit]];
  return entries
    .filter(([control, meaning]) => meaning && !props.ignoreControls?.includes(control))
    .map(([control, meaning]) => [
      strings.button({ control, device }),
      meaning,
      device === "gamepad" && control,
    ]);
}
