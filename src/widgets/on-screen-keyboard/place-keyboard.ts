import { pageOf } from "../../input/page.js";
import { boxOnScreen, zoomOf } from "../shared/on-screen.js";

/**
 * Docks the keyboard to the bottom or the top of the screen, and shrinks it if it would cover its
 * field.
 */
export function placeKeyboard(keyboard: HTMLElement, field: HTMLElement): void {
  keyboard.style.maxHeight = "";
  // A dialog makes room by getting shorter, which may hide the field.
  const dialog = field.closest("dialog");
  dialog?.style.setProperty("--ink-keyboard-height", `${keyboard.offsetHeight}px`);
  if (dialog) field.scrollIntoView?.({ block: "nearest" });
  const { top, bottom } = boxOnScreen(field);
  const roomBelow = pageOf(field).window.innerHeight - bottom;
  const zoom = zoomOf(keyboard);
  const isAbove = roomBelow < keyboard.offsetHeight * zoom && top > roomBelow;
  const room = (isAbove ? top : roomBelow) / zoom;
  keyboard.dataset.side = isAbove ? "top" : "bottom";
  if (room < keyboard.offsetHeight) keyboard.style.maxHeight = `${room}px`;
}
