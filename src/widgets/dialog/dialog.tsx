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
import { Body } from "./body.js";
import { Heading } from "./heading.js";
import { useFreePointer } from "./use-free-pointer.js";
import { offerCancel, useKeptFocus } from "./use-kept-focus.js";

/** The props of {@link Dialog}. Those of a native dialog pass through. */
export interface DialogProps
  extends
    Omit<ComponentProps<"dialog">, "title" | "open" | "onClose" | "onCancel">,
    Pick<PanelProps, "frame"> {
  /** Its heading, and its name for screen readers. */
  title: ReactNode;
  /** The player asks to leave: unmount the dialog. Without it, `cancel` does nothing. */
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

/** A dialog whose panel is up to the caller. */
export const BareDialog = /* @__PURE__ */ forwardRef<HTMLDialogElement, BareDialogProps>(
  function BareDialog(
    { title, titleClassName, onClose, modal = true, backing, className, style, children, ...rest },
    ref,
  ) {
    const dialog = useRef<HTMLDialogElement>(null);
    const titleId = useId();
    useImperativeHandle(ref, () => dialog.current as HTMLDialogElement, []);
    useFreePointer(dialog, modal);
    useKeptFocus(dialog, modal);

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
        // React passes these two up from a nested dialog, and a file picker raises `cancel` too.
        onCancel={(event) => {
          if (event.target !== event.currentTarget) return;
          event.preventDefault();
          onClose?.();
        }}
        // Android's back button closes a dialog at the second press, whatever `cancel` was told.
        onClose={({ target, currentTarget }) => {
          if (target !== currentTarget || currentTarget.open) return;
          if (modal) currentTarget.showModal?.();
          else currentTarget.open = true;
          onClose?.();
        }}
      >
        <Heading id={titleId} modal={modal} className={titleClassName}>
          {title}
        </Heading>
        <Body>{children}</Body>
        {backing}
      </dialog>
    );
  },
);

/** A panel above the game, open while it is mounted. It keeps the focus, and then gives it back. */
export const Dialog = /* @__PURE__ */ forwardRef<HTMLDialogElement, DialogProps>(function Dialog(
  { frame, ...rest },
  ref,
) {
  return <BareDialog {...rest} ref={ref} backing={<PanelBacking frame={frame} />} />;
}) as (props: DialogProps) => ReactNode;
