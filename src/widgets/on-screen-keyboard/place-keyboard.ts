import { pageOf } from "../../input/page.js";

/** Puts the keyboard below or above its field, and squeezes its rows into the room that there is. */
export function placeKeyboard(keyboard: HTMLElement, field: HTMLElement): void {
  keyboard.style.maxHeight = "";
  const { top, bottom } = field.getBoundingClientRect();
  const roomBelow = pageOf(field).window.innerHeight - bottom;
  const isAbove = roomBelow < keyboard.offsetHeight && top > roomBelow;
  const room = isAbove ? top : roomBelow;
  keyboard.dataset.side = isAbove ? "top" : "bottom";
  if (room < keyboard.offsetHeight) keyboard.style.maxHeight = `${room}px`;
}
