import { composedPathOf } from "../../input/focus/tree.js";
import { holdsFocus } from "../../input/page.js";

/** Takes the focus from `element`. It goes to the dialog around it, if there is one, and else to the page. */
export function releaseFocus(element: HTMLElement): void {
  if (!holdsFocus(element)) return;
  const dialog = composedPathOf(element).find((around) =>
    around.matches('dialog, [role$="dialog"]'),
  );
  (dialog as HTMLElement | undefined)?.focus({ preventScroll: true });
  element.blur();
}
