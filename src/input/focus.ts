import type { Control } from "./control.js";

const FOCUSABLE = "button, input, textarea, select, summary, a[href], [tabindex]:not(canvas)";
const DIALOGS = 'dialog[open], [aria-modal="true"]';
/** How much worse a step aside is than a step ahead. */
const SIDESTEP_COST = 3;

export function focusedElement(): HTMLElement | null {
  let focused = document.activeElement;
  while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement;
  return focused === document.body ? null : (focused as HTMLElement | null);
}

const isShown = (element: Element): boolean =>
  element.checkVisibility?.({ visibilityProperty: true }) ?? true;

/** The dialog that the focus must stay in, if there is one. */
export function activeDialog(): Element | undefined {
  const around = focusedElement()?.closest(DIALOGS);
  const isModal = (dialog: Element): boolean =>
    dialog.matches('[data-modal], [aria-modal="true"], :modal') && isShown(dialog);
  return around ?? Array.from(document.querySelectorAll(DIALOGS)).findLast(isModal);
}

function stopsIn(scope: ParentNode): HTMLElement[] {
  return Array.from(scope.querySelectorAll<HTMLElement>(FOCUSABLE)).filter(
    (element) =>
      element.tabIndex >= 0 &&
      !element.matches(":disabled, [inert], [inert] *") &&
      isShown(element),
  );
}

/** How far `to` is from `from` in that direction, or `Infinity` if it lies another way. */
function costOf(from: DOMRect, to: DOMRect, direction: Control): number {
  const isAcross = direction === "left" || direction === "right";
  const [start, end, side, otherSide] = isAcross
    ? (["left", "right", "top", "bottom"] as const)
    : (["top", "bottom", "left", "right"] as const);
  const [near, far] = direction === "right" || direction === "down" ? [from, to] : [to, from];
  const overlap = Math.min(near[end] - near[start], far[end] - far[start]) / 2;
  const ahead = far[start] - near[end];
  if (ahead < -overlap) return Infinity;
  const aside = Math.max(0, to[side] - from[otherSide], from[side] - to[otherSide]);
  const offCentre = Math.abs(to[side] + to[otherSide] - from[side] - from[otherSide]);
  return Math.max(0, ahead) + aside * SIDESTEP_COST + offCentre / 100;
}

/** Moves the focus by position, or in order for next and previous, and says whether it moved. */
export function moveFocus(control: Control): boolean {
  const stops = stopsIn(activeDialog() ?? document);
  const focused = focusedElement();
  const at = focused ? stops.indexOf(focused) : -1;
  let target: HTMLElement | undefined;
  if (!focused || at < 0) {
    target = stops.find((stop) => stop.matches(".ink-button, .ink-field-input")) ?? stops[0];
  } else if (control === "next" || control === "previous") {
    target = stops.at((at + (control === "next" ? 1 : -1)) % stops.length);
  } else {
    const from = focused.getBoundingClientRect();
    let least = Infinity;
    for (const stop of stops) {
      const cost =
        stop === focused ? Infinity : costOf(from, stop.getBoundingClientRect(), control);
      if (cost < least) [target, least] = [stop, cost];
    }
  }
  target?.focus();
  return !!target;
}
