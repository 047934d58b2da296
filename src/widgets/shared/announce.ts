import { activeDialog } from "../../input/focus/scope.js";
import { pageOf } from "../../input/page.js";

/** A screen reader misses text that comes together with its live region. */
const SETTLE_MS = 100;
const KEEP_MS = 5000;

/** Says `text` to a screen reader from inside the open dialog, since all outside a modal one is inert. */
export function announceInDialog(text: string): void {
  const dialog = activeDialog();
  if (!dialog) return;
  const region = pageOf(dialog).document.createElement("span");
  region.className = "ink-unseen";
  region.setAttribute("role", "status");
  dialog.append(region);
  setTimeout(() => (region.textContent = text), SETTLE_MS);
  setTimeout(() => region.remove(), KEEP_MS);
}
