import type { Control, Device } from "../../input/control.js";
import type { Strings } from "../settings/strings.js";
import { acceptSubmits } from "../field/commands.js";
import type { HelpEntry } from "../shared/help.js";
import type { TextEditProps } from "./props.js";

/** The buttons that work in a field now, and what each does. */
export function helpFor(
  props: TextEditProps,
  strings: Strings,
  device: Device,
  { editedBy, hasKeyboard }: { editedBy: Device | null; hasKeyboard: boolean },
): HelpEntry[] {
  if (props.disabled || props.readOnly) return [];
  const words = typeof props.help === "object" ? props.help : {};
  const { edit = strings.helpEdit, apply = strings.helpApply, cancel = strings.helpCancel } = words;
  const entries: [Control, string][] = editedBy
    ? [
        [acceptSubmits(props) && !hasKeyboard ? "accept" : "menu", apply],
        ["cancel", cancel],
      ]
    : [["accept", edit]];
  return entries
    .filter(([control, meaning]) => meaning && !props.ignoreControls?.includes(control))
    .map(([control, meaning]) => [strings.button({ control, device }), meaning]);
}
