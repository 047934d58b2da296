"use client";

import { useRef, useState, type ReactNode } from "react";
import { useLayoutEffect } from "../../react/use-layout-effect.js";
import { pathOf } from "../../input/focus/tree.js";
import { pageOf } from "../../input/page.js";
import { useSkinStyle } from "../settings/use-skin-style.js";
import { shieldElement } from "../shared/isolate.js";

/** Outside these, a keyboard would be inert, count as a click elsewhere, or have another theme. */
const ENCLOSURES =
  "dialog, [role=dialog], [aria-modal], [popover], :fullscreen, [data-ink-theme], body";

/** Where a keyboard could stand for `field`, nearest first. Right beside it, it would upset a form's CSS. */
function placesFor(field: Element, home: Element | null): ParentNode[] {
  return pathOf(field).flatMap((around) => {
    const isEnclosure = around !== field && (around === home || around.matches(ENCLOSURES));
    const parent = around.parentNode;
    const isInShadowRoot = parent?.nodeType === around.DOCUMENT_FRAGMENT_NODE;
    return [...(isEnclosure ? [around] : []), ...(isInShadowRoot ? [parent] : [])];
  });
}

/** Moves `box` to the first place that has the library's stylesheet. */
function moveToFirstStyled(box: HTMLElement, places: readonly ParentNode[]): void {
  for (const place of places) {
    place.append(box);
    if (pageOf(box).window.getComputedStyle(box).display === "contents") return;
  }
  places[0]?.append(box);
}

const keepFocusInField = (press: Event): void => press.preventDefault();

interface DockProps {
  field: HTMLElement;
  /** Gets the field, or the frame around it if the dock stands outside that. */
  children: (anchor: HTMLElement) => ReactNode;
}

/**
 * Draws its children in the dialog, root or window of `field`. A portal would need react-dom, so the
 * element is moved by hand, and React's handlers inside it hear nothing.
 */
export function Dock({ field, children }: DockProps): ReactNode {
  const home = useRef<HTMLDivElement>(null);
  const box = useRef<HTMLDivElement>(null);
  const [anchor, setAnchor] = useState<HTMLElement>();

  useLayoutEffect(() => {
    const element = box.current!;
    shieldElement(element);
    element.addEventListener("mousedown", keepFocusInField);
    moveToFirstStyled(element, placesFor(field, home.current!.parentElement));
    const isBeside = (around: Element): boolean => around.ownerDocument === element.ownerDocument;
    setAnchor(pathOf(field).find(isBeside) as HTMLElement);
    return () => element.remove();
  }, [field]);

  return (
    <div ref={home} hidden>
      <div ref={box} className="ink-keyboard-dock" style={useSkinStyle(undefined)}>
        {anchor && children(anchor)}
      </div>
    </div>
  );
}
