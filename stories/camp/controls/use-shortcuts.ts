import { widgetsHaveInput, type Control, type ControlPress } from "inkpost";
import { useEffect } from "react";

interface Shortcuts {
  /** Returns whether there was anything to close. */
  back: () => boolean;
  chat: () => void;
  pause: () => void;
  console?: () => void;
}

const PAD: Partial<Record<Control, keyof Shortcuts>> = {
  cancel: "back",
  erase: "chat",
  menu: "pause",
};

/**
 * Takes the focus from the HUD, so that keys go to the game again. Returns whether the HUD had the
 * focus.
 */
export function blurHud(): boolean {
  const focused = document.querySelector<HTMLElement>(".camp :focus");
  focused?.blur();
  return !!focused;
}

/** Handles the keys that no widget has handled, and returns the same handler for a pad's buttons. */
export function useShortcuts(shortcuts: Shortcuts): (press: ControlPress) => void {
  useEffect(() => {
    const keys: Record<string, (() => unknown) | undefined> = {
      KeyT: shortcuts.chat,
      Escape: () => shortcuts.back() || blurHud() || shortcuts.pause(),
      Backquote: shortcuts.console,
    };
    function onKeyDown(event: KeyboardEvent): void {
      const run = keys[event.code];
      if (!run || event.repeat || event.ctrlKey || event.metaKey || event.defaultPrevented) return;
      event.preventDefault();
      run();
    }
    window.addEventListener("keydown", onKeyDown);
    return () => window.removeEventListener("keydown", onKeyDown);
  });

  return ({ control, repeat }) => {
    const name = PAD[control];
    const isOnSlot = document.activeElement?.matches(".ink-slot");
    if (name && !repeat && (!widgetsHaveInput() || (name === "pause" && isOnSlot)))
      shortcuts[name]?.();
  };
}
