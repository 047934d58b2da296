const PRESS_MS = 120;

/** Shows a button as pressed for a moment. `:active` does not match for a pad or for Enter. */
export function showPress(button: Element | null | undefined): void {
  button?.setAttribute("data-pressed", "");
  setTimeout(() => button?.removeAttribute("data-pressed"), PRESS_MS);
}
