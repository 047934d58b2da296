const RELEASES: Readonly<Record<string, string>> = {
  keydown: "keyup",
  pointerdown: "pointerup",
  mousedown: "mouseup",
  touchstart: "touchend",
};

/**
 * Stops the release of a press that the game did not see, wherever the focus or the pointer is by
 * then. Engines listen on the window or the document, so it is stopped at the root element.
 */
export function hideRelease(press: Event): void {
  const release = RELEASES[press.type];
  const root = (press.target as Node).ownerDocument?.documentElement;
  if (!release || !root) return;
  // A press that was stopped in the capture phase never reached its target, so its release must not
  // either.
  const isCapturing = press.eventPhase === press.CAPTURING_PHASE;
  const identify = (event: Event): unknown =>
    (event as KeyboardEvent).code ?? (event as PointerEvent).pointerId;
  const watch = (event: Event): void => {
    if (identify(event) !== identify(press)) return;
    // Another press that gets this far reaches the game, which then needs the release too.
    if (event.type === release) event.stopPropagation();
    root.removeEventListener(press.type, watch, isCapturing);
    root.removeEventListener(release, watch, isCapturing);
  };
  root.addEventListener(press.type, watch, isCapturing);
  root.addEventListener(release, watch, isCapturing);
}
