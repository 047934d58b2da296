"use client";

import {
  forwardRef,
  useCallback,
  useEffect,
  useImperativeHandle,
  useRef,
  useState,
  type ComponentProps,
  type ReactNode,
  type Ref,
} from "react";
import { useLatest } from "../../react/use-latest.js";
import type { Action, Refusal } from "../../store/index.js";
import { isBlank } from "../../text/length.js";
import { withoutNulls } from "../../text/without-nulls.js";
import { useAnnounce } from "../announcer/use-announce.js";
import { useStrings } from "../settings/strings.js";
import { useSkinStyle } from "../settings/use-skin-style.js";
import { classNames } from "../shared/class-names.js";
import { startTimeout } from "../shared/timeout.js";
import { Frame } from "../slices/frame.js";
import { latestToasts, withToast, type Toast, type ToastOptions } from "./toast-list.js";
import { useRefusals } from "./use-refusals.js";
import { useStayOnTop } from "./use-stay-on-top.js";

/** The imperative handle of {@link Toasts}. */
export interface ToastsHandle {
  /**
   * Shows a message as plain text, up to four lines. Repeating a visible message raises its counter
   * and restarts its time. A blank text is ignored.
   */
  show: (text: string, options?: ToastOptions) => void;
  /** Removes all toasts. */
  clear: () => void;
}

/** The props of {@link Toasts}. Those of a `div` pass through. */
export interface ToastsProps extends Omit<ComponentProps<"div">, "children"> {
  /** Gets the {@link ToastsHandle}. */
  handle?: Ref<ToastsHandle>;
  /**
   * The most toasts to show at once. A further toast replaces the oldest.
   * @default 4
   */
  max?: number;
  /**
   * Which refusals of the provider's `dispatch` to show. Those that another widget shows are left
   * out. Without React, `onRefusal` on a store or a replica reports the same refusals.
   * @default true
   */
  refusals?: boolean | ((refused: { action: Action<unknown>; refusal: Refusal }) => boolean);
}

function ToastItem({ toast, onEnd }: { toast: Toast; onEnd: (toast: Toast) => void }): ReactNode {
  const { repeats } = useStrings();
  useEffect(() => startTimeout(() => onEnd(toast), toast.durationMs), [toast, onEnd]);
  return (
    <div className="ink-toast" data-kind={toast.kind}>
      <Frame part="tooltip">
        <bdi>{toast.text}</bdi>
        {toast.count > 1 && (
          <span className="ink-toast-count" aria-hidden>
            {repeats({ count: toast.count })}
          </span>
        )}
      </Frame>
    </div>
  );
}

/**
 * Short messages at the top of its positioned parent, above any dialog. They are announced, and take
 * neither the focus nor a press. It needs no store.
 */
export const Toasts = /* @__PURE__ */ forwardRef<HTMLDivElement, ToastsProps>(
  function Toasts(props, ref) {
    const { handle, max = 4, refusals = true, className, style, ...rest } = withoutNulls(props);
    if (!(max >= 1)) throw new RangeError(`Toasts' max must be at least 1, not ${max}.`);
    const [toasts, setToasts] = useState<readonly Toast[]>([]);
    const list = useRef<HTMLDivElement>(null);
    const strings = useStrings();
    const announce = useAnnounce(list);
    useStayOnTop(list, toasts.length > 0);

    const show: ToastsHandle["show"] = (text, options) => {
      if (typeof text !== "string") throw new TypeError("A toast's text must be a string.");
      if (isBlank(text)) return;
      setToasts((old) => latestToasts(withToast(old, text, withoutNulls(options)), max));
      announce(text);
    };
    const getShow = useLatest(show);
    const end = useCallback(
      (toast: Toast) => setToasts((old) => old.filter((each) => each !== toast)),
      [],
    );
    useImperativeHandle(
      handle,
      () => ({ show: (text, options) => getShow()(text, options), clear: () => setToasts([]) }),
      [getShow],
    );
    useRefusals((refused) => {
      if (typeof refusals === "function" ? refusals(refused) : refusals)
        show(strings.refusal(refused.refusal), { kind: "error" });
    });

    return (
      <div
        {...rest}
        ref={ref}
        className={classNames("ink-toasts", className)}
        style={useSkinStyle(style)}
      >
        <div ref={list} role="status" aria-live="off" className="ink-toast-list">
          {toasts.map((toast) => (
            <ToastItem key={toast.key} toast={toast} onEnd={end} />
          ))}
        </div>
      </div>
    );
  },
) as (props: ToastsProps) => ReactNode;
