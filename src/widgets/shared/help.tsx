import type { ReactNode } from "react";
import type { Control } from "../../input/control.js";
import { Glyph } from "./glyph.js";

export type HelpEntry = readonly [button: string, meaning: string, padControl?: Control | false];

/** The words of a {@link Help}, as one line. */
export const helpText = (entries: readonly HelpEntry[]): string =>
  entries.flatMap(([button, meaning]) => (button ? `${button} ${meaning}` : [])).join("  ");

/** A line of buttons, each with what it does. A control that has no button is left out. */
export function Help({ id, entries }: { id?: string; entries: readonly HelpEntry[] }): ReactNode {
  return (
    <span id={id} className="ink-help">
      {entries
        .filter(([button]) => button)
        .map(([button, meaning, padControl]) => (
          <span key={button + meaning}>
            <kbd>
              <Glyph label={button} control={padControl} />
            </kbd>{" "}
            {meaning}{" "}
          </span>
        ))}
    </span>
  );
}
