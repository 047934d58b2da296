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
  /** Called when the player asks to leave; unmount the dialog then. Without it, `cancel` does nothing. */
  onClose?: () => void;
  /**
   * Whether it takes the whole page. If not, it lies in its positioned ancestor, as a split screen
   * or a scaled HUD needs.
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

/** A panel above the game, open while it is mounted. It traps the focus, and restores it on closing. */
export const Dialog = /* @__PURE__ */ forwardRef<HTMLDialogElement, DialogProps>(function Dialog(
  { frame, ...rest },
  ref,
) {
  return <BareDialog {...rest} ref={ref} backing={<PanelBacking frame={frame} />} />;
}) as (props: DialogProps) => ReactNode;
