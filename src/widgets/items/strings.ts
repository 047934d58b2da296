"use client";

import type { ItemCommand, ItemStrings } from "../settings/items.js";
import { useSettings } from "../settings/settings.js";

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

const ENGLISH_ITEM_STRINGS: ItemStrings = {
  inventory: "Inventory",
  name: ({ prefab, name }) => name ?? inWords(prefab),
  slot: ({ slot }) => (typeof slot === "number" ? `slot ${slot + 1}` : inWords(slot)),
  label: ({ slot, name, count, states }) =>
    [name ?? "Empty", ...(count > 1 ? [count] : []), ...states, slot].join(", "),
  count: ({ count }) => (count < 10_000 ? `${count}` : `${Math.floor(count / 1000)}k`),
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
};

export function useItemStrings(): ItemStrings {
  return { ...ENGLISH_ITEM_STRINGS, ...useSettings().strings?.items };
}
