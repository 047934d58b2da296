import type { ReactNode } from "react";

export type HelpEntry = readonly [button: string, meaning: string];

/** A line of buttons, each with what it does. */
export function Help({ id, entries }: { id?: string; entries: readonly HelpEntry[] }): ReactNode {
  return (
    <span id={id} className="ink-help">
      {entries.map(([button, meaning]) => (
        <span key={button}>
          <kbd>{button}</kbd> {meaning}{" "}
        </span>
      ))}
    </span>
  );
}
