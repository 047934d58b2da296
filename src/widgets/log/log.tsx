"use client";

import { Component, type HTMLAttributes, type ReactNode } from "react";
import { Backing } from "../panel/backing.js";
import type { LogScroll } from "./use-log-scroll.js";

interface LogProps extends HTMLAttributes<HTMLDivElement> {
  following: LogScroll;
}

/**
 * Lines that scroll in the skin's frame. It is a class because no hook can read the DOM just before
 * React changes it. The log is silent, since a screen reader garbles a line that holds a button, and
 * reads each edit of an old line: see `useAnnounceLines`.
 */
export class Log extends Component<LogProps> {
  override componentDidMount(): void {
    this.props.following.captureScroll()();
  }

  override getSnapshotBeforeUpdate(): () => void {
    return this.props.following.captureScroll();
  }

  override componentDidUpdate(_props: LogProps, _state: unknown, restoreScroll: () => void): void {
    restoreScroll();
  }

  override render(): ReactNode {
    const { following, ...rest } = this.props;
    return (
      <div className="ink-framed">
        <div {...rest} ref={following.logRef} role="log" aria-live="off" tabIndex={0} />
        <Backing part="log" />
      </div>
    );
  }
}
