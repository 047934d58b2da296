"use client";

import {
  forwardRef,
  useId,
  useImperativeHandle,
  useRef,
  type ComponentProps,
  type ReactNode,
} from "react";
import { PanelBacking } from "../panel/panel-backing.js";
import type { PanelProps } from "../panel/panel.js";
import { useSkinStyle } from "../settings/use-skin-style.js";
import { classNames } from "../shared/class-names.js";
import { hideKey, shieldPointer } from "../shared/isolate.js";
import { useControls } from "../shared/use-controls.js";
import { DialogBody } from "./dialog-body.js";
import { DialogTitle } from "./dialog-title.js";
import { useExitPointerLock } from "./use-exit-pointer-lock.js";
import { offerCancel, useFocusTrap } from "./use-focus-trap.js";

/** The props of {@link Dialog}. Those of a native dialog pass through. */
export interface DialogProps
  extends
    Omit<ComponentProps<"dialog">, "title" | "open" | "onClose" | "onCancel">,
    Pick<PanelProps, "frame"> {
  /** The heading, which is also the accessible name. */
  title: ReactNode;
  /**
   * Called when the player asks to leave; unmount the dialog then. Only the top dialog is called,
   * and only once for a held key. A field that is being edited takes the first press. Without
   * `onClose`, the player cannot dismiss the dialog.
   */
  onClose?: () => void;
  /**
   * Whether the dialog blocks the whole page. If not, it stays inside its positioned ancestor, as a
   * split screen or a scaled HUD needs.
   * @default true
   */
  modal?: boolean;
}

interface BareDialogProps extends Omit<DialogProps, "frame"> {
  backing: ReactNode;
  titleClassName?: string;
}

/** A dialog whose background frame the caller gives as `backing`. */
export const BareDialog = /* @__PURE__ */ forwardRef<HTMLDialogElement, BareDialogProps>(
  function BareDialog(
    { title, titleClassName, onClose, modal = true, backing, className, style, children, ...rest },
    ref,
  ) {
    const dialog = useRef<HTMLDialogElement>(null);
    const titleId = useId();
    useImperativeHandle(ref, () => dialog.current as HTMLDialogElement, []);
    useExitPointerLock(dialog, modal);
    useFocusTrap(dialog, modal);

    useControls(dialog, ({ control, repeat }) => {
      // A held key closes one dialog, and not those beneath it too.
      if (control === "cancel" && !repeat) onClose?.();
      return control === "cancel";
    });

    return (
      <dialog
        aria-labelledby={titleId}
        tabIndex={-1}
        {...rest}
        {...shieldPointer(rest)}
        ref={dialog}
        className={classNames("ink-panel ink-dialog", className)}
        style={useSkinStyle(style)}
        data-modal={modal || undefined}
        onKeyDown={(event) => {
          rest.onKeyDown?.(event);
          hideKey(event);
          if (!event.defaultPrevented) offerCancel(event.target, event.nativeEvent);
        }}
        // In React, `cancel` and `close` bubble from a nested dialog. A file picker raises `cancel` too.
        onCancel={(event) => {
          if (event.target !== event.currentTarget) return;
          event.preventDefault();
          onClose?.();
        }}
        // Android's back button closes a dialog at the second press, even if `cancel` was prevented.
        onClose={({ target, currentTarget }) => {
          if (target !== currentTarget || currentTarget.open) return;
          if (modal) currentTarget.showModal?.();
          else currentTarget.open = true;
          onClose?.();
        }}
      >
        <DialogTitle id={titleId} modal={modal} className={titleClassName}>
          {title}
        </DialogTitle>
        <DialogBody>{children}</DialogBody>
        {backing}
      </dialog>
    );
  },
);

/**
 * A panel above the game, open while it is mounted. Dialogs stack in the order in which they mount.
 * A dialog keeps keys and presses from the game, and ends a pointer lock.
 *
 * A modal dialog is a focus trap. The focus starts on the control with `autoFocus`, or else on the
 * first control. On closing, it returns to the opener or, if that is gone, to a control nearby.
 *
 * Long content scrolls under the title, by gamepad too. The dialog moves up and gets shorter while
 * the on-screen keyboard is open.
 */
export const Dialog = /* @__PURE__ */ forwardRef<HTMLDialogElement, DialogProps>(function Dialog(
  { frame, ...rest },
  ref,
) {
  return <BareDialog {...rest} ref={ref} backing={<PanelBacking frame={frame} />} />;
}) as (props: DialogProps) => ReactNode;
