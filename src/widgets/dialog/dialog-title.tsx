"use client";

import { useRef, useState, type ReactNode } from "react";
import { useLayoutEffect } from "../../react/use-layout-effect.js";
import { focusedElement } from "../../input/focus/scope.js";
import { focusIn, composedPathOf } from "../../input/focus/tree.js";
import { activeElementNear, hasPage, pageOf } from "../../input/page.js";
import { classNames } from "../shared/class-names.js";
import { rememberOpener, restoreFocus } from "./restore-focus.js";

interface DialogTitleProps {
  id: string;
  modal: boolean;
  className: string | undefined;
  children: ReactNode;
}

/** Without this, the Escape that opens a pause menu would also close it. */
function cancelOpeningKey(): void {
  const event = pageOf().window.event as KeyboardEvent | undefined;
  if (event?.type === "keydown" && event.key === "Escape") event.preventDefault();
}

/** The title takes the initial focus, until the content is ready. After that it is not focusable. */
function makeFocusableOnce(title: HTMLElement): void {
  title.autofocus = true;
  title.tabIndex = -1;
  title.addEventListener("blur", () => title.removeAttribute("tabindex"), { once: true });
}

/**
 * A dialog's title, which also opens and closes the dialog. React runs the first child's effect before
 * those of the content, so an `autoFocus` there finds the dialog open, and a nested dialog opens on top.
 */
export function DialogTitle({ id, modal, className, children }: DialogTitleProps): ReactNode {
  const heading = useRef<HTMLHeadingElement>(null);
  const lastFocused = useRef<HTMLElement | null>(null);
  // Read before React's commit, which may disable or remove the button that was pressed.
  const [openerPath] = useState(() => composedPathOf(hasPage() ? focusedElement() : null));

  useLayoutEffect(() => {
    const title = heading.current;
    const dialog = title?.closest("dialog");
    if (!title || !dialog) return;
    const { document } = pageOf(dialog);
    rememberOpener(dialog, openerPath.length > 0 ? openerPath : composedPathOf(focusIn(document)));
    const isFocusFree = (): boolean =>
      !focusIn(document) || dialog.contains(activeElementNear(dialog));
    const isNative = modal && "showModal" in dialog; // jsdom has no showModal.
    cancelOpeningKey();
    makeFocusableOnce(title);
    if (isNative) dialog.showModal();
    else dialog.setAttribute("open", "");
    (lastFocused.current ?? title).focus({ preventScroll: true });
    return () => {
      const hadFocus = isFocusFree();
      lastFocused.current = hadFocus ? focusIn(document) : null;
      if (isNative) dialog.close();
      else dialog.removeAttribute("open");
      // Wait for the end of React's commit, which may enable the opener again.
      queueMicrotask(() => {
        if (hadFocus && isFocusFree() && !dialog.open) restoreFocus(dialog);
      });
    };
  }, [modal, openerPath]);

  return (
    <h2 ref={heading} id={id} className={classNames("ink-dialog-title", className)}>
      {children}
    </h2>
  );
}
