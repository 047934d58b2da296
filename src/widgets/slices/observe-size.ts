import { pageOf } from "../../input/page.js";

const listeners = /* @__PURE__ */ new WeakMap<Element, (size: DOMRectReadOnly) => void>();
// One for each document, because an observer reports only while its own window is visible.
const observers = /* @__PURE__ */ new WeakMap<Document, ResizeObserver>();

function reportAll(entries: ResizeObserverEntry[]): void {
  for (const { target, contentRect } of entries) listeners.get(target)?.(contentRect);
}

/** Reports an element's content box whenever it changes. A shared observer reports all slices in one pass. */
export function observeSize(
  element: Element,
  onResize: (size: DOMRectReadOnly) => void,
): (() => void) | undefined {
  const { document, window } = pageOf(element);
  if (!window.ResizeObserver) return undefined;
  const observer = observers.get(document) ?? new window.ResizeObserver(reportAll);
  observers.set(document, observer);
  listeners.set(element, onResize);
  observer.observe(element);
  return () => observer.unobserve(element);
}
