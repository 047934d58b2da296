import { activeDialog } from "../../input/focus/scope.js";
import { composedPathOf } from "../../input/focus/tree.js";
import { pageOf } from "../../input/page.js";

interface LiveRegion {
  readonly lines: HTMLElement;
  users: number;
}

const regionsByParent = /* @__PURE__ */ new WeakMap<Element, LiveRegion>();

/** Where a screen reader hears `widget`. All outside a modal dialog or a fullscreen element is inert. */
export function regionParentFor(widget: Element): Element {
  const dialog = activeDialog();
  const isInSameWindow = composedPathOf(widget).some(
    (around) => around.ownerDocument === dialog?.ownerDocument,
  );
  if (dialog && isInSameWindow) return dialog;
  const { document } = pageOf(widget);
  const root = widget.getRootNode() as Partial<DocumentOrShadowRoot>;
  return root.fullscreenElement ?? document.fullscreenElement ?? document.body;
}

function createRegion(document: Document): LiveRegion {
  const lines = document.createElement("div");
  lines.className = "ink-announcer";
  lines.setAttribute("aria-live", "polite");
  // Inline, because the style sheet may be in the widget's shadow root only.
  lines.style.cssText =
    "position:fixed;top:0;left:0;width:1px;height:1px;overflow:hidden;clip-path:inset(50%);white-space:nowrap";
  return { lines, users: 0 };
}

/** The one live region in `parent`. It is removed when its last user has released it. */
export function acquireRegion(parent: Element): { lines: HTMLElement; release: () => void } {
  const region = regionsByParent.get(parent) ?? createRegion(parent.ownerDocument);
  regionsByParent.set(parent, region);
  if (region.lines.parentNode !== parent) parent.append(region.lines);
  region.users++;
  return {
    lines: region.lines,
    release() {
      if (--region.users > 0) return;
      region.lines.remove();
      regionsByParent.delete(parent);
    },
  };
}
