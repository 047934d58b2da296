const watchers = /* @__PURE__ */ new WeakMap<Element, (room: DOMRectReadOnly) => void>();
let observer: ResizeObserver | undefined;

/** Reports an element's inner size whenever it changes. One observer serves all, in one pass. */
export function watchRoom(
  element: Element,
  report: (room: DOMRectReadOnly) => void,
): (() => void) | undefined {
  if (typeof ResizeObserver === "undefined") return undefined;
  observer ??= new ResizeObserver((entries) => {
    for (const { target, contentRect } of entries) watchers.get(target)?.(contentRect);
  });
  watchers.set(element, report);
  observer.observe(element);
  return () => observer?.unobserve(element);
}
