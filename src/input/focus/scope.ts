import { pageOf } from "../page.js";
import { focusedDocument, gameRoots } from "../roots.js";
import { focusIn, isShown, isUsable, composedPathOf } from "./tree.js";

const DIALOGS = 'dialog[open], [aria-modal="true"]';

const activeDocument = (): Document => focusedDocument() ?? pageOf().document;

/** The element that has the focus, wherever in the game it is, if it can still be used. */
export function focusedElement(): HTMLElement | null {
  const focused = focusIn(activeDocument());
  return focused && isUsable(focused) ? focused : null;
}

/** The dialog that traps the focus, if there is one. */
export function activeDialog(): Element | undefined {
  const isModal = (dialog: Element): boolean =>
    dialog.matches('[data-modal], [aria-modal="true"], :modal') && isShown(dialog);
  return (
    composedPathOf(focusedElement()).find((element) => element.matches(DIALOGS)) ??
    gameRoots()
      .flatMap((root) => Array.from(root.querySelectorAll(DIALOGS)))
      .findLast(isModal)
  );
}

/** The element within which a pad moves the focus. */
export const activeScope = (): Element => activeDialog() ?? activeDocument().body;
