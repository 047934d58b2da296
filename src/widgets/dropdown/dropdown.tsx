"use client";

import { useRef, type ReactNode, type RefObject } from "react";
import { useLayoutEffect } from "../../react/use-layout-effect.js";
import { pageOf } from "../../input/page.js";
import { findMatch } from "../../text/fold.js";
import { Backing } from "../panel/backing.js";
import { useStrings } from "../settings/strings.js";
import { boxOnScreen } from "../shared/on-screen.js";
import { placePopup } from "../shared/place-popup.js";
import { liftToTopLayer } from "../shared/top-layer.js";
import type { Suggester, Suggestions } from "./suggester.js";

const LOAD_MORE_MARGIN = 24;

interface DropdownProps {
  id: string;
  suggestions: Suggestions;
  suggester: Suggester;
  anchor: RefObject<HTMLElement | null>;
  onPick: (index: number) => void;
}

export const optionId = (listId: string, index: number): string => `${listId}-${index}`;

/** Gives the list its field's width, and puts it below the field or else above. Returns the side. */
function placeList(list: HTMLElement, field: HTMLElement): string {
  // `offsetWidth` is rounded, which would leave the list's edges beside the field's.
  const { width: cssWidth } = pageOf(field).window.getComputedStyle(field);
  const width = Number.parseFloat(cssWidth) || field.offsetWidth;
  list.style.setProperty("--ink-anchor-width", `${width}px`);
  const scale = boxOnScreen(field).width / width || 1;
  return placePopup(list, field, { side: "bottom", align: "start", scrolls: true, scale });
}

function markMatch(text: string, query: string): ReactNode {
  const match = findMatch(text, query);
  if (!match) return text;
  return (
    <>
      {text.slice(0, match.start)}
      <mark>{text.slice(match.start, match.end)}</mark>
      {text.slice(match.end)}
    </>
  );
}

/** The word may be a player's name, so its text direction is isolated from the rest of the label. */
function MarkedLabel({
  label,
  word,
  query,
}: Record<"label" | "word" | "query", string>): ReactNode {
  const start = label.indexOf(word);
  if (start < 0) return <bdi>{markMatch(label, query)}</bdi>;
  return (
    <>
      {label.slice(0, start)}
      <bdi>{markMatch(word, query)}</bdi>
      {label.slice(start + word.length)}
    </>
  );
}

/** The list of a field's suggestions. The focus stays in the field. */
export function Dropdown({ id, suggestions, suggester, anchor, onPick }: DropdownProps): ReactNode {
  const list = useRef<HTMLDivElement>(null);
  const strings = useStrings();

  useLayoutEffect(() => {
    const [element, field] = [list.current, anchor.current];
    const box = element?.parentElement;
    if (!element || !box || !field) return;
    liftToTopLayer(box);
    const { window } = pageOf(field);
    let frame = 0;
    // Each frame, because a HUD may slide or scale without raising any event.
    const follow = (): void => {
      element.dataset.side = placeList(box, field);
      if (element.offsetWidth > 0) frame = window.requestAnimationFrame(follow);
    };
    follow();
    // The top layer is never clipped, so the list must be hidden when its field scrolls out of view.
    const watcher =
      "IntersectionObserver" in window
        ? new window.IntersectionObserver((entries) => {
            box.style.visibility = entries.at(-1)?.isIntersecting ? "" : "hidden";
          })
        : undefined;
    watcher?.observe(field);
    return () => {
      window.cancelAnimationFrame(frame);
      watcher?.disconnect();
    };
  }, [anchor, suggestions.options.length]);

  useLayoutEffect(() => {
    const element = list.current;
    const row = element?.children[suggestions.highlight] as HTMLElement | undefined;
    if (!element || !row) return;
    const lowest = row.offsetTop + row.offsetHeight - element.clientHeight;
    element.scrollTop = Math.min(row.offsetTop, Math.max(element.scrollTop, lowest));
  }, [suggestions.highlight, suggestions.query]);

  return (
    <div className="ink-framed ink-dropdown-box">
      <div
        ref={list}
        id={id}
        role="listbox"
        tabIndex={-1}
        aria-label={strings.suggestions}
        className="ink-dropdown"
        onMouseDown={(event) => event.preventDefault()}
        onScroll={({ currentTarget: { scrollTop, clientHeight, scrollHeight } }) => {
          if (scrollTop + clientHeight >= scrollHeight - LOAD_MORE_MARGIN) suggester.showMore?.();
        }}
      >
        {suggestions.options.map((option, index) => (
          // eslint-disable-next-line jsx-a11y/click-events-have-key-events, jsx-a11y/interactive-supports-focus -- the field has the keys
          <div
            key={option.word}
            id={optionId(id, index)}
            role="option"
            aria-label={option.label}
            aria-selected={index === suggestions.highlight}
            className="ink-option"
            onClick={() => onPick(index)}
          >
            <MarkedLabel {...option} query={suggestions.query} />
          </div>
        ))}
      </div>
      <Backing part="dropdown" />
    </div>
  );
}
