import { pageOf } from "./page.js";
import { focusedDocument } from "./roots.js";

/** Tells whether the player is at the game, and not in another window. */
export function watchWindowFocus(): { hasFocus: () => boolean; stop: () => void } {
  const { window } = pageOf();
  let wasBlurred = false;
  const onBlur = (): void => void (wasBlurred = true);
  window.addEventListener("blur", onBlur);

  // A pad cannot click into an iframe, so an embedded game counts as focused while its host page
  // focuses nothing.
  // The host's `hasFocus` is no help: Chromium returns false once a focused frame has been removed.
  function isHostIdle(): boolean {
    const host = window.frameElement?.ownerDocument;
    return !wasBlurred && !!host && host.activeElement === host.body;
  }

  return {
    hasFocus: () => !!focusedDocument() || isHostIdle(),
    stop: () => window.removeEventListener("blur", onBlur),
  };
}
