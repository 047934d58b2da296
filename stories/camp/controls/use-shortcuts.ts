import { widgetsHaveInput, type Control, type ControlPress } from "inkpost";
import { useEffect } from "react";

interface Shortcuts {
  act: () => void;
  /** It says whether there was anything to back out of. */
  back: () => boolean;
  chat: () => void;
  pause: () => void;
  console?: () => void;
}

const PAD: Partial<Record<Control, keyof Shortcuts>> = {
  accept: "act",
  cancel: "back",
  erase: "chat",
  menu: "pause",
};

/** Takes the focus from the HUD, so that every key is the game's again. It says if the HUD had it. */
export function leaveHud(): boolean {
  const focused = document.querySelector<HTMLElement>(".camp :focus");
  focused?.blur();
  return !!focused;
}

/** Hears the keys that no widget took, and gives the listener for a pad's buttons. */
export function useShortcuts(shortcuts: Shortcuts): (press: ControlPress) => void {
  useEffect(() => {
    const keys: Record<string, (() => unknown) | undefined> = {
      KeyE: shortcuts.act,
      KeyT: shortcuts.chat,
      Escape: () => shortcuts.back() || leaveHud() || shortcuts.pause(),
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
