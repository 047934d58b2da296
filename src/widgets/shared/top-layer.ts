/**
 * Lifts `element` above every clip, transform, modal and fullscreen element. jsdom has no top
 * layer.
 */
export function liftToTopLayer(element: HTMLElement): void {
  if (!element.showPopover) return;
  element.popover = "manual";
  if (element.isConnected && !element.matches(":popover-open")) element.showPopover();
}
