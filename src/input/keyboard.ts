import type { Control } from "./control.js";

const KEY_CONTROLS: Readonly<Record<string, Control>> = {
  Enter: "accept",
  Escape: "cancel",
  ArrowUp: "up",
  ArrowDown: "down",
  ArrowLeft: "left",
  ArrowRight: "right",
  Tab: "next",
};

/**
 * Whether an IME is handling the key. Safari sends a composition's final Enter after it has ended,
 * with code 229.
 */
export function belongsToIme(event: KeyboardEvent): boolean {
  return event.isComposing || event.keyCode === 229;
}

export function controlOfKey(event: KeyboardEvent): Control | undefined {
  if (belongsToIme(event) || event.altKey) return undefined;
  if (event.ctrlKey || event.metaKey) return event.key === "Enter" ? "menu" : undefined;
  // WebKit's Shift+Tab has the key "Unidentified".
  const key = event.key === "Unidentified" ? event.code : event.key;
  return key === "Tab" && event.shiftKey ? "previous" : KEY_CONTROLS[key];
}
