"use client";

import { useEffect, type ReactNode, type RefObject } from "react";
import { Status } from "../../announcer/status.js";
import { useAlertKey } from "../../announcer/use-alert-key.js";
import { useStrings } from "../../settings/strings.js";
import { Frame } from "../../slices/frame.js";
import type { Hand } from "../hand/hand.js";
import { useHandState } from "../hand/use-hand.js";
import { Floating } from "./floating.js";

const NOTICE_MS = 4000;

interface NoticesProps {
  readonly hand: Hand | undefined;
  readonly widget: RefObject<HTMLElement | null>;
}

/** Tells a screen reader what the player did in `widget`, and shows why an action was refused. */
export function Notices({ hand, widget }: NoticesProps): ReactNode {
  const { refusal } = useStrings();
  const notice = useHandState(hand, ({ notice }) =>
    notice?.widget === widget.current ? notice : null,
  );

  useEffect(() => (widget.current ? hand?.addWidget(widget.current) : undefined), [hand, widget]);

  useEffect(() => {
    if (!hand || !notice) return;
    const forget = (): void => {
      if (hand.state.getState().notice === notice) hand.state.setState({ notice: null });
    };
    const timer = setTimeout(forget, NOTICE_MS);
    return () => clearTimeout(timer);
  }, [hand, notice]);

  const alertKey = useAlertKey(notice);
  const message = notice?.message;
  return (
    <>
      <Status text={typeof message === "string" && message} occasion={notice} />
      {typeof message === "object" && (
        <Floating
          key={alertKey}
          anchor={notice!.widget as HTMLElement}
          role="alert"
          className="ink-refusal"
          data-framed
        >
          <Frame part="tooltip">{refusal(message)}</Frame>
        </Floating>
      )}
    </>
  );
}
