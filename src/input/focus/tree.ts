// The elements as the player sees them: through slots, open shadow roots and same-origin frames.

import { pageOf } from "../page.js";

const frameContent = (element: Element): Document | null | undefined =>
  (element as Partial<HTMLIFrameElement>).contentDocument;

/** The frame around a document, unless that lies outside the game. */
function frameOf(document: Document): Element | null {
  return document === pageOf().document ? null : (document.defaultView?.frameElement ?? null);
}

export function childrenOf(element: Element): Element[] {
  const assigned = (element as Partial<HTMLSlotElement>).assignedElements?.();
  if (assigned?.length) return assigned;
  return Array.from((frameContent(element)?.body ?? element.shadowRoot ?? element).children);
}

function parentOf(element: Element): Element | null {
  const host = (element.parentNode as Partial<ShadowRoot> | null)?.host;
  return element.assignedSlot ?? element.parentElement ?? host ?? frameOf(element.ownerDocument);
}

/** `element` and all that is around it, from the inside out. */
export function pathOf(element: Element | null): Element[] {
  const path = [];
  for (let at = element; at; at = parentOf(at)) path.push(at);
  return path;
}

/** The box of `element`, measured so that those of different frames can be compared. */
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

/** Whether the player can see and use it. Browsers are slow to take the focus from one that is not. */
export function isUsable(element: Element): boolean {
  if (element.matches(":disabled") || !isShown(element)) return false;
  for (const around of pathOf(element)) {
    if (around.hasAttribute("inert")) return false;
    if (around.matches("dialog[open]") && around.matches(":modal")) break; // It escapes inertness.
  }
  return true;
}
