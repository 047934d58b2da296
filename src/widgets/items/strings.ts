"use client";

import { useTranslate } from "../settings/content.js";
import type { ItemCommand, ItemStrings } from "../settings/items.js";
import { useSettings } from "../settings/settings.js";
import { fractionOf } from "./slot/meter.js";

const SHORTCUTS: Record<ItemCommand, Record<"keyboard" | "mouse", string>> = {
  take: { keyboard: "Enter", mouse: "Click" },
  use: { keyboard: "Space", mouse: "Right click" },
  split: { keyboard: "Backspace", mouse: "Alt+click" },
  send: { keyboard: "Shift+Enter", mouse: "Shift+click" },
  drop: { keyboard: "Delete", mouse: "Drag out" },
  cancel: { keyboard: "Esc", mouse: "Esc" },
};

/** `leftRing` and `left_ring` both become "left ring". */
const inWords = (name: string): string =>
  name.replaceAll("_", " ").replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

/** At most four characters, rounded down: 9999, 25k, 1.5M, 25M. */
function shortCount(count: number): string {
  if (count < 10_000) return `${count}`;
  const digits = BigInt(Math.floor(Math.min(count, Number.MAX_VALUE))).toString();
  const unit = ["", "k", "M", "B", "T"][Math.floor((digits.length - 1) / 3)];
  if (!unit) return `${digits[0]}e${digits.length - 1}`;
  const whole = digits.slice(0, digits.length % 3 || 3);
  return `${whole}${whole.length === 1 && digits[1] !== "0" ? `.${digits[1]}` : ""}${unit}`;
}

export const ENGLISH_ITEM_STRINGS: Required<ItemStrings> = {
  inventory: "Inventory",
  name: ({ prefab, name }) => name ?? inWords(prefab),
  slot: ({ slot }) => (typeof slot === "number" ? `slot ${slot + 1}` : inWords(slot)),
  label: ({ slot, name, count, states }) =>
    [name ?? "Empty", ...(count > 1 ? [count] : []), ...states, slot].join(", "),
  count: ({ count }) => shortCount(count),
  inUse: "In use",
  locked: "Locked",
  owner: ({ name }) => `Belongs to ${name ?? "someone else"}`,
  equip: "Equip",
  takeOff: "Take off",
  use: "Use",
  stop: "Stop",
  open: "Open",
  close: "Close",
  take: "Pick up",
  put: "Put down",
  split: "Split",
  send: "Send",
  drop: "Drop",
  shortcut: ({ command, device }) => SHORTCUTS[command][device],
  done({ kind, name, count, to }) {
    const what = count > 1 ? `${count} ${name}` : name;
    if (kind === "moved") return `Moved ${what} to ${to}.`;
    return `${{ took: "Picked up", dropped: "Dropped", returned: "Put back" }[kind]} ${what}.`;
  },
  place: ({ holder, slot }) => (slot === undefined ? holder : `${holder}, ${slot}`),
  meter: ({ label, value, max }) => `${label} ${Math.round(fractionOf({ value, max }) * 100)}%`,
  coolingDown: "Not ready",
  verbs: "Actions",
  opened: ({ name }) => `Opened ${name}.`,
  closed: ({ name }) => `Closed ${name}.`,
  selected: ({ slot, name }) => `Selected ${name ?? slot}.`,
};

/** What the strings need to name an entity. */
export interface NameParts {
  readonly prefab: string;
  readonly name: string | null;
  /** Whether the name is the game's, which is translated, and not one that a player gave. */
  readonly isDefaultName?: boolean;
}

export function useItemStrings(): Required<ItemStrings> {
  const strings = { ...ENGLISH_ITEM_STRINGS, ...useSettings().strings?.items };
  const translate = useTranslate();
  return {
    ...strings,
    name: ({ prefab, name, isDefaultName }: NameParts) =>
      strings.name({
        prefab,
        name: isDefaultName ? translate(name, { kind: "name", prefab }) : name,
      }),
  };
}
