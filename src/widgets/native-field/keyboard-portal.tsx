"use client";

import { useRef, useState, type ReactNode } from "react";
import { createPortal } from "react-dom";
import { useLayoutEffect } from "../../react/use-layout-effect.js";
import { composedPathOf } from "../../input/focus/tree.js";
import { pageOf } from "../../input/page.js";
import { useSkinStyle } from "../settings/use-skin-style.js";
import { shieldPointer } from "../shared/isolate.js";

/** Outside these, a keyboard would be inert, count as a click elsewhere, or have another theme. */
const ENCLOSURES =
  "dialog, [role=dialog], [aria-modal], [popover], :fullscreen, [data-ink-theme], body";
/** The library's stylesheet gives this class `display: contents`. */
const DOCK_CLASS = "ink-keyboard-dock";

/**
 * The nodes that could hold the keyboard of `field`, nearest first. The field's own parent is
 * avoided, because a new sibling would change what a form's CSS selectors match.
 */
function candidateParents(field: Element, home: Element | null): ParentNode[] {
  return composedPathOf(field).flatMap((around) => {
    const isEnclosure = around !== field && (around === home || around.matches(ENCLOSURES));
    const parent = around.parentNode;
    const isInShadowRoot = parent?.nodeType === around.DOCUMENT_FRAGMENT_NODE;
    return [...(isEnclosure ? [around] : []), ...(isInShadowRoot ? [parent] : [])];
  });
}

/** Appends `container` to the first of `parents` that the library's stylesheet reaches. */
function appendToFirstStyled(container: HTMLElement, parents: readonly ParentNode[]): void {
  for (const parent of parents) {
    parent.append(container);
    if (pageOf(container).window.getComputedStyle(container).display === "contents") return;
  }
  parents[0]?.append(container);
}

interface KeyboardPortalProps {
  field: HTMLElement;
  /** Gets the field, or the iframe around the field if the portal is outside that iframe. */
  children: (anchor: HTMLElement) => ReactNode;
}

/** Renders its children in the dialog, shadow root or window of `field`. */
export function KeyboardPortal({ field, children }: KeyboardPortalProps): ReactNode {
  const home = useRef<HTMLDivElement>(null);
  const [portal, setPortal] = useState<Record<"container" | "anchor", HTMLElement>>();
  const style = useSkinStyle(undefined);

  useLayoutEffect(() => {
    const container = pageOf(field).document.createElement("div");
    container.className = DOCK_CLASS;
    appendToFirstStyled(container, candidateParents(field, home.current!.parentElement));
    const anchor = composedPathOf(field).find(
      (around) => around.ownerDocument === container.ownerDocument,
    );
    setPortal({ container, anchor: anchor as HTMLElement });
    return () => container.remove();
  }, [field]);

  // The hidden element marks where the game mounted this component, which is a candidate parent too.
  return (
    <div ref={home} hidden>
      {portal &&
        createPortal(
          <div {...shieldPointer()} className={DOCK_CLASS} style={style}>
            {children(portal.anchor)}
          </div>,
          portal.container,
        )}
    </div>
  );
}
