"use client";

import { useEffect, type ReactNode, type RefObject } from "react";
import { useStrings } from "../../settings/strings.js";
import { Frame } from "../../slices/frame.js";
import type { Announcement } from "../hand/hand.js";
import { useHand, useHandState } from "../hand/use-hand.js";
import { useItemStrings } from "../strings.js";
import { Floating } from "./floating.js";

const NOTICE_MS = 4000;

/** Tells a screen reader what the player did in `widget`, and shows why an action was refused. */
export function Notices({ widget }: { widget: RefObject<HTMLElement | null> }): ReactNode {
  const hand = useHand();
  const [strings, { refusal }] = [useItemStrings(), useStrings()];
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

  function describe({ kind, count, to, ...nameParts }: Announcement): string {
    const where = to && [
      to.holder ? strings.name(to.holder) : strings.inventory,
      ...(to.slot === undefined ? [] : [strings.slot({ slot: to.slot })]),
    ];
    return strings.done({ kind, count, name: strings.name(nameParts), to: where?.join(", ") });
  }

  const message = notice?.message;
  return (
    <>
      <span role="status" className="ink-unseen">
        {message && "kind" in message && describe(message)}
      </span>
      {message && "reason" in message && (
        <Floating
          anchor={notice.widget as HTMLElement}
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
