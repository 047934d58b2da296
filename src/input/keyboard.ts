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

/** Whether AltGr is held, which gives a key its third character. Windows may report Ctrl and Alt with it. */
export function hasAltGraph(event: KeyboardEvent): boolean {
  // Chromium's autofill sends a `keydown` that is a plain `Event`.
  return "getModifierState" in event && event.getModifierState("AltGraph");
}

/** The modifier other than Shift that is held with a key. */
export type Modifier = "AltGraph" | "other" | undefined;

/** Listens for the keys that no IME and no other listener has taken. Returns a function that stops it. */
export function listenForHotkeys(
  document: Document,
  onKey: (event: KeyboardEvent, modifier: Modifier) => void,
  { capture = false } = {},
): () => void {
  // WebKitGTK does not report AltGr as a modifier, so the key itself is followed.
  let altGraphCode: string | undefined;
  const followAltGraph = (event: Event): void => {
    const { type, key, code } = event as KeyboardEvent;
    if (type === "keydown" && key === "AltGraph") altGraphCode = code;
    else if (type === "blur" || (type === "keyup" && code === altGraphCode))
      altGraphCode = undefined;
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.defaultPrevented || belongsToIme(event)) return;
    if (altGraphCode !== undefined || hasAltGraph(event)) onKey(event, "AltGraph");
    else onKey(event, event.ctrlKey || event.metaKey || event.altKey ? "other" : undefined);
  };
  const [window, types] = [document.defaultView, ["keydown", "keyup", "blur"]];
  for (const type of types) window?.addEventListener(type, followAltGraph, true);
  document.addEventListener("keydown", onKeyDown, capture);
  return () => {
    for (const type of types) window?.removeEventListener(type, followAltGraph, true);
    document.removeEventListener("keydown", onKeyDown, capture);
  };
}

export function controlOfKey(event: KeyboardEvent): Control | undefined {
  if (belongsToIme(event) || event.altKey) return undefined;
  if (event.ctrlKey || event.metaKey) return event.key === "Enter" ? "menu" : undefined;
  // WebKit's Shift+Tab has the key "Unidentified".
  const key = event.key === "Unidentified" ? event.code : event.key;
  return key === "Tab" && event.shiftKey ? "previous" : KEY_CONTROLS[key];
}
