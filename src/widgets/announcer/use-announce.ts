"use client";

import { useEffect, useRef, useState, type RefObject } from "react";
import { composedPathOf, isShown } from "../../input/focus/tree.js";
import { acquireRegion, regionParentFor } from "./live-region.js";

/** A screen reader misses text that comes together with its live region. */
const SETTLE_MS = 100;
const KEEP_MS = 5000;

/** Has a screen reader say `text`. The returned function withdraws the text, unless it is said already. */
export type Announce = (text: string) => () => void;

const lastPaddings = /* @__PURE__ */ new WeakMap<Document, string>();

/**
 * One or two no-break spaces, in turn. Orca skips a text that equals the one before it, even if that
 * one was the visible copy, in a silent region.
 */
function nextPadding(document: Document): string {
  const padding = lastPaddings.get(document) === "\u00a0" ? "\u00a0\u00a0" : "\u00a0";
  lastPaddings.set(document, padding);
  return padding;
}

/** The middle of the text has its own element, so that a game's tests do not find a text twice. */
function createLine(document: Document, text: string): HTMLElement {
  const [line, middle] = [document.createElement("div"), document.createElement("span")];
  const characters = [...text];
  const third = Math.ceil(characters.length / 3);
  const part = (at: number): string => characters.slice(at * third, (at + 1) * third).join("");
  middle.textContent = part(1);
  line.append(part(0), middle, part(2) + nextPadding(document));
  return line;
}

/** What is kept for one widget. */
interface Speaker {
  /** For each announcement that is on the page, a function that removes it. */
  readonly cleanUps: Set<() => void>;
  /** Where the widget keeps a live region ready, if it does. */
  readyParent?: Element;
}

function announce(widget: Element, text: string, { cleanUps, readyParent }: Speaker): () => void {
  const line = createLine(widget.ownerDocument, text);
  const translated = composedPathOf(widget).find((around) => around.hasAttribute("lang"));
  if (translated) line.lang = translated.getAttribute("lang")!;
  let parent = regionParentFor(widget);
  let region = acquireRegion(parent);
  let timer: ReturnType<typeof setTimeout> | undefined;

  function say(): void {
    const current = regionParentFor(widget);
    if (current === parent) {
      region.lines.append(line);
      timer = setTimeout(remove, KEEP_MS);
    } else {
      // A dialog has opened or closed meanwhile.
      region.release();
      region = acquireRegion((parent = current));
      timer = setTimeout(say, SETTLE_MS);
    }
  }
  function remove(): void {
    if (!cleanUps.delete(remove)) return;
    clearTimeout(timer);
    line.remove();
    region.release();
  }
  cleanUps.add(remove);
  if (parent === readyParent) say();
  else timer = setTimeout(say, SETTLE_MS);
  return () => {
    if (!line.parentNode) remove();
  };
}

/**
 * Lets a widget speak through the live region that all widgets share. A hidden widget says nothing.
 * With `keepReady`, the region is there for as long as the widget is, so that its texts need not wait.
 */
export function useAnnounce(
  widget: RefObject<Element | null>,
  { keepReady = false } = {},
): Announce {
  const speaker = useRef<Speaker>({ cleanUps: new Set() });
  useEffect(() => {
    const { current } = speaker;
    current.readyParent = keepReady && widget.current ? regionParentFor(widget.current) : undefined;
    const region = current.readyParent && acquireRegion(current.readyParent);
    return () => {
      current.cleanUps.forEach((cleanUp) => cleanUp());
      region?.release();
    };
  }, [widget, keepReady]);
  return useState((): Announce => (text) => {
    const element = widget.current;
    return text && element && isShown(element)
      ? announce(element, text, speaker.current)
      : () => {};
  })[0];
}
