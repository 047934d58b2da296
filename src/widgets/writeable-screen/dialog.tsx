"use client";

import { useLayoutEffect, useRef, useState, type ComponentProps, type ReactNode } from "react";
import { offerControl } from "../../input/control.js";
import { focusedElement } from "../../input/focus/scope.js";
import { focusIn } from "../../input/focus/tree.js";
import { controlOfKey } from "../../input/keyboard.js";
import { activeElementNear, hasPage, pageOf } from "../../input/page.js";
import { hideKey, shieldPointer } from "../shared/isolate.js";
import { useControls } from "../shared/use-controls.js";
import { useFreePointer } from "./use-free-pointer.js";

interface DialogProps extends ComponentProps<"dialog"> {
  modal: boolean;
  onDismiss: () => void;
}

/** A native dialog that is open as long as it is mounted, and then gives the focus back. */
export function Dialog({ modal, onDismiss, ...rest }: DialogProps): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  // Read before the commit, which may disable or remove the button that was pressed.
  const [opener] = useState(() => (hasPage() ? focusedElement() : null));

  useLayoutEffect(() => {
    const element = dialog.current;
    if (!element) return;
    const { document } = pageOf(element);
    const returnTo = opener ?? focusIn(document);
    const isFocusFree = (): boolean =>
      !focusIn(document) || element.contains(activeElementNear(element));
    const isNative = modal && "showModal" in element; // jsdom has no showModal.
    if (isNative) element.showModal();
    else element.setAttribute("open", "");
    return () => {
      const hadFocus = isFocusFree();
      if (isNative) element.close();
      else element.removeAttribute("open");
      // After the commit, in which the opener may come back to life.
      queueMicrotask(() => {
        if (hadFocus && isFocusFree() && !element.open) returnTo?.focus();
      });
    };
  }, [modal, opener]);

  useFreePointer(dialog, modal);

  useControls(dialog, ({ control }) => {
    if (control === "cancel") onDismiss();
    return control === "cancel";
  });

  return (
    <dialog
      {...rest}
      {...shieldPointer()}
      ref={dialog}
      data-modal={modal || undefined}
      onKeyDown={(event) => {
        hideKey(event);
        if (controlOfKey(event.nativeEvent) !== "cancel") return;
        event.preventDefault();
        offerControl(event.target, { control: "cancel", device: "keyboard", repeat: event.repeat });
      }}
      onCancel={(event) => {
        event.preventDefault();
        onDismiss();
      }}
      // Android's back button closes a dialog at the second press, whatever `cancel` was told.
      onClose={({ currentTarget }) => currentTarget.open || onDismiss()}
    />
  );
}
