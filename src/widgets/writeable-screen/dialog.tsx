"use client";

import { useLayoutEffect, useRef, useState, type ComponentProps, type ReactNode } from "react";
import { offerControl } from "../../input/control.js";
import { controlOfKey } from "../../input/keyboard.js";
import { hideKey, shieldPointer } from "../shared/isolate.js";
import { useControls } from "../shared/use-controls.js";

interface DialogProps extends ComponentProps<"dialog"> {
  modal: boolean;
  onDismiss: () => void;
}

/** A native dialog that is open as long as it is mounted, and then gives the focus back. */
export function Dialog({ modal, onDismiss, ...rest }: DialogProps): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  // Read before the commit, which may disable or remove the button that was pressed.
  const [opener] = useState(() =>
    typeof document === "undefined" ? null : document.activeElement,
  );

  useLayoutEffect(() => {
    const element = dialog.current;
    if (!element) return;
    const isNative = modal && "showModal" in element; // jsdom has no showModal.
    if (isNative) element.showModal();
    else element.setAttribute("open", "");
    return () => {
      const hadFocus =
        element.contains(document.activeElement) || document.activeElement === document.body;
      if (isNative) element.close();
      else element.removeAttribute("open");
      // After the commit, in which the opener may come back to life.
      queueMicrotask(() => {
        const isUnclaimed =
          document.activeElement === document.body || element.contains(document.activeElement);
        if (hadFocus && isUnclaimed && !element.open) (opener as HTMLElement | null)?.focus();
      });
    };
  }, [modal, opener]);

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
