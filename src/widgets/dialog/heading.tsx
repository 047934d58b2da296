"use client";

import { useRef, useState, type ReactNode } from "react";
import { useLayoutEffect } from "../../react/use-layout-effect.js";
import { focusedElement } from "../../input/focus/scope.js";
import { focusIn, pathOf } from "../../input/focus/tree.js";
import { activeElementNear, hasPage, pageOf } from "../../input/page.js";
import { classNames } from "../shared/class-names.js";
import { rememberOpener, returnFocus } from "./return-focus.js";

interface HeadingProps {
  id: string;
  modal: boolean;
  className: string | undefined;
  children: ReactNode;
}

/** Without this, the Escape that opens a pause menu would go on to close it. */
function cancelOpeningKey(): void {
  const event = pageOf().window.event as KeyboardEvent | undefined;
  if (event?.type === "keydown" && event.key === "Escape") event.preventDefault();
}

/** The title holds the focus until the content is ready for it, and never again. */
function holdFocusOnce(title: HTMLElement): void {
  title.autofocus = true;
  title.tabIndex = -1;
  title.addEventListener("blur", () => title.removeAttribute("tabindex"), { once: true });
}

/**
 * A dialog's title, which also opens and closes it. As the first child, it has its effect before
 * the content has: an `autoFocus` there finds the dialog open, and a nested dialog lands on top.
 */
export function Heading({ id, modal, className, children }: HeadingProps): ReactNode {
  const heading = useRef<HTMLHeadingElement>(null);
  const lastFocused = useRef<HTMLElement | null>(null);
  // Read before the commit, which may disable or remove the button that was pressed.
  const [trail] = useState(() => pathOf(hasPage() ? focusedElement() : null));

  useLayoutEffect(() => {
    const title = heading.current;
    const dialog = title?.closest("dialog");
    if (!title || !dialog) return;
    const { document } = pageOf(dialog);
    rememberOpener(dialog, trail.length > 0 ? trail : pathOf(focusIn(document)));
    const isFocusFree = (): boolean =>
      !focusIn(document) || dialog.contains(activeElementNear(dialog));
    const isNative = modal && "showModal" in dialog; // jsdom has no showModal.
    cancelOpeningKey();
    holdFocusOnce(title);
    if (isNative) dialog.showModal();
    else dialog.setAttribute("open", "");
    (lastFocused.current ?? title).focus({ preventScroll: true });
    return () => {
      const hadFocus = isFocusFree();
      lastFocused.current = hadFocus ? focusIn(document) : null;
      if (isNative) dialog.close();
      else dialog.removeAttribute("open");
      // After the commit, in which the opener may come back to life.
      queueMicrotask(() => {
        if (hadFocus && isFocusFree() && !dialog.open) returnFocus(dialog);
      });
    };
  }, [modal, trail]);

  return (
    <h2 ref={heading} id={id} className={classNames("ink-dialog-title", className)}>
      {children}
    </h2>
  );
}
