import { pageOf } from "./page.js";
import { focusedDocument } from "./roots.js";

/** Tells whether the player is at the game, and not in another window. */
export function watchWindowFocus(): { isHeld: () => boolean; stop: () => void } {
  const { window } = pageOf();
  let wasLeft = false;
  const leave = (): void => void (wasLeft = true);
  window.addEventListener("blur", leave);

  // A pad cannot click into an embedded game, so that has the focus which its host page leaves idle.
  // The host's `hasFocus` is no help: Chromium denies it once a focused frame has been removed.
  function isHostIdle(): boolean {
    const host = window.frameElement?.ownerDocument;
    return !wasLeft && !!host && host.activeElement === host.body;
  }

  return {
    isHeld: () => !!focusedDocument() || isHostIdle(),
    stop: () => window.removeEventListener("blur", leave),
  };
}
