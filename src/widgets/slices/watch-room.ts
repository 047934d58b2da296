import { pageOf } from "../../input/page.js";

const watchers = /* @__PURE__ */ new WeakMap<Element, (room: DOMRectReadOnly) => void>();
// An observer reports with its own window's frames, which stop while that window is hidden.
const observers = /* @__PURE__ */ new WeakMap<Document, ResizeObserver>();

function reportAll(entries: ResizeObserverEntry[]): void {
  for (const { target, contentRect } of entries) watchers.get(target)?.(contentRect);
}

/** Reports an element's inner size whenever it changes. One observer serves a page, in one pass. */
export function watchRoom(
  element: Element,
  report: (room: DOMRectReadOnly) => void,
): (() => void) | undefined {
  const { document, window } = pageOf(element);
  if (!window.ResizeObserver) return undefined;
  const observer = observers.get(document) ?? new window.ResizeObserver(reportAll);
  observers.set(document, observer);
  watchers.set(element, report);
  observer.observe(element);
  return () => observer.unobserve(element);
}
