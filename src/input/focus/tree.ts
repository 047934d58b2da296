// Walks the composed tree: through slots, open shadow roots and same-origin frames.

import { pageOf } from "../page.js";

const frameContent = (element: Element): Document | null | undefined =>
  (element as Partial<HTMLIFrameElement>).contentDocument;

/** The iframe that holds `document`. The page that runs this code has none, even if it is embedded. */
function frameOf(document: Document): Element | null {
  return document === pageOf().document ? null : (document.defaultView?.frameElement ?? null);
}

export function composedChildrenOf(element: Element): Element[] {
  const assigned = (element as Partial<HTMLSlotElement>).assignedElements?.();
  if (assigned?.length) return assigned;
  return Array.from((frameContent(element)?.body ?? element.shadowRoot ?? element).children);
}

function parentOf(element: Element): Element | null {
  const host = (element.parentNode as Partial<ShadowRoot> | null)?.host;
  return element.assignedSlot ?? element.parentElement ?? host ?? frameOf(element.ownerDocument);
}

/** `element` and its ancestors, innermost first. */
export function composedPathOf(element: Element | null): Element[] {
  const path = [];
  for (let at = element; at; at = parentOf(at)) path.push(at);
  return path;
}

/**
 * The box of `element` in the game's outermost viewport, so that boxes in different frames can be
 * compared.
 */
export function boxOf(element: Element): DOMRect {
  const box = element.getBoundingClientRect();
  const frame = frameOf(element.ownerDocument);
  if (!frame) return box;
  const { x, y } = boxOf(frame);
  return new DOMRect(box.x + x, box.y + y, box.width, box.height);
}

/** The innermost focused element in `root`. */
export function focusIn(root: Document | ShadowRoot): HTMLElement | null {
  const active = root.activeElement;
  if (!active || active === active.ownerDocument.body) return null;
  const inner = active.shadowRoot ?? frameContent(active);
  return (inner && focusIn(inner)) ?? (active as HTMLElement);
}

export const isShown = (element: Element): boolean =>
  element.checkVisibility?.({ visibilityProperty: true }) ?? true;

/**
 * Whether `element` is visible, enabled and not inert. Browsers leave the focus on an unusable
 * element for a while.
 */
export function isUsable(element: Element): boolean {
  if (element.matches(":disabled") || !isShown(element)) return false;
  for (const around of composedPathOf(element)) {
    if (around.hasAttribute("inert")) return false;
    if (around.matches("dialog[open]") && around.matches(":modal")) break; // A modal ignores inert ancestors.
  }
  return true;
}
