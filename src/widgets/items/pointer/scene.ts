// Only the scene takes a drop. Where it is unclear what is under the pointer, the item stays in its slot.

import { composedPathOf } from "../../../input/focus/tree.js";
import type { Hand, Held, ViewportSpot } from "../hand/hand.js";
import { isPage, isOverScrollBar, viewOf } from "./scrollers.js";

const ITEM_WIDGETS = ".ink-slot, .ink-slots, .ink-container, .ink-item-actions, .ink-item-menu";
/** The ARIA roles that a scene, or the page around it, may have. Any other role is a widget's. */
const SCENE_ROLES = "application document group img main none presentation region tabpanel";
const WIDGETS =
  '[class^="ink-"], [class*=" ink-"], dialog, [popover], button, input, select, textarea, label, ' +
  'summary, progress, meter, a[href], [contenteditable]:not([contenteditable="false"])';
/** A release this near to a slot was meant for the slot. */
const NEAR_MISS = 12;

export const isOverItemWidget = ({ element }: ViewportSpot): boolean =>
  composedPathOf(element).some((each) => each.matches(ITEM_WIDGETS));

export function holdsSlot(hand: Hand, element: Element): boolean {
  return [...hand.slots.keys()].some((slot) => composedPathOf(slot).includes(element));
}

function isWidget(element: Element): boolean {
  const role = element.getAttribute("role");
  return element.matches(WIDGETS) || (!!role && !SCENE_ROLES.split(" ").includes(role));
}

function isInside({ x, y }: Pick<ViewportSpot, "x" | "y">, element: Element): boolean {
  const { left, right, top, bottom } = viewOf(element);
  return x >= left && x < right && y >= top && y < bottom;
}

export const isInWindow = (spot: ViewportSpot): boolean =>
  isInside(spot, spot.element.ownerDocument.documentElement);

/** In a HUD that lets the pointer through, the scene shows in the gaps between slots. */
function isBesideSlot({ x, y }: ViewportSpot, held: Held): boolean {
  const root = held.element.getRootNode() as Partial<DocumentOrShadowRoot>;
  const offsets = [-NEAR_MISS, 0, NEAR_MISS];
  return offsets.some((dx) =>
    offsets.some((dy) => root.elementFromPoint?.(x + dx, y + dy)?.closest(".ink-slot")),
  );
}

function areaOf(element: Element): number {
  const { left, right, top, bottom } = viewOf(element);
  return (right - left) * (bottom - top);
}

const hasText = ({ childNodes }: Element): boolean =>
  [...childNodes].some((node) => node.nodeType === node.TEXT_NODE && node.nodeValue!.trim());

/** The default scene: the main canvas, an SVG behind the slots, or a large and bare element. */
function looksLikeScene(element: Element, held: Held): boolean {
  if (element.matches("canvas")) {
    // A much smaller canvas is a minimap or a portrait.
    const canvases = (element.getRootNode() as ParentNode).querySelectorAll("canvas");
    return [...canvases].every((other) => areaOf(other) <= 2 * areaOf(element));
  }
  // What fills the view around a modal dialog is its backdrop.
  if (hasText(element) || held.element.closest('[aria-modal="true"]')) return false;
  const { left: x, top: y } = viewOf(held.element);
  return (
    composedPathOf(element).some((each) => each.matches("svg") && isInside({ x, y }, each)) ||
    areaOf(element) > areaOf(element.ownerDocument.documentElement) / 4 ||
    // A game's tests may run in a DOM that has no layout.
    areaOf(held.element) === 0
  );
}

/** Whether putting the held item down at `spot` drops it. */
export function isOverScene(hand: Hand, held: Held, spot: ViewportSpot): boolean {
  const { element } = spot;
  if (!isInWindow(spot) || isOverScrollBar(spot) || isBesideSlot(spot, held)) return false;
  const path = composedPathOf(element).filter(
    (each) => each.ownerDocument === element.ownerDocument,
  );
  if (held.scene) {
    const depth = path.findIndex((each) => each.matches(held.scene!));
    if (depth <= 0) return depth === 0;
    return !path.slice(0, depth).some(isWidget) && !holdsSlot(hand, element);
  }
  if (isPage(element) || element.matches("body")) return true;
  return !path.some(isWidget) && !holdsSlot(hand, element) && looksLikeScene(element, held);
}
