import { onTestFinished } from "vitest";

/**
 * Listens as a screen reader does: to what is added to a live region that was there already. It returns
 * a function that waits for what is pending, and gives all that was said since its last call.
 */
export function listen(view = window) {
  const said: string[] = [];
  let last;
  const observer = new view.MutationObserver((records) => {
    const added = new Set(records.flatMap(({ addedNodes }) => [...addedNodes]));
    for (const { target, addedNodes } of records)
      if (target.isConnected && !added.has(target) && target.matches?.(".ink-announcer"))
        for (const { textContent } of addedNodes) {
          // Orca skips an exact repeat.
          if (textContent !== last) said.push(textContent.trim());
          last = textContent;
        }
  });
  const roots = [
    view.document,
    ...[...view.document.querySelectorAll("*")].flatMap((each) => each.shadowRoot ?? []),
  ];
  for (const root of roots) observer.observe(root, { childList: true, subtree: true });
  onTestFinished(() => observer.disconnect());
  return async () => {
    // Timers run in order, so these outlast an announcement that waits twice.
    for (const ms of [110, 110]) await new Promise((done) => setTimeout(done, ms));
    return said.splice(0).map((text) => text.replace(/[\u2068\u2069]/g, ""));
  };
}
