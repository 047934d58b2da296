const UNFINISHED = {
  "an item in hand": ".ink-slot[data-held], .ink-held-item",
  "a tooltip": '[role="tooltip"]',
  "an action that waits for its answer": '[data-pending], .ink-chat-sending, [aria-busy="true"]',
};

/** Fails if a story's play function has left something unfinished on the screen. */
export function expectAtRest(canvasElement: HTMLElement): void {
  const found = Object.entries(UNFINISHED)
    .filter(([, selector]) => canvasElement.querySelector(selector))
    .map(([name]) => name);
  if (found.length > 0) throw new Error(`The story ends with ${found.join(" and ")}.`);
}
