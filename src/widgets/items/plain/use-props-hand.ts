"use client";

import { useState } from "react";
import { useLayoutEffect } from "../../../react/use-layout-effect.js";
import { PropsHand } from "./props-hand.js";

/** A new hand, which lasts as long as the component. */
export function usePropsHand(): PropsHand {
  // React batches this state with what the game has just set, so the two commit together.
  const [onCommit, setOnCommit] = useState<readonly (() => void)[]>([]);
  useLayoutEffect(() => {
    if (onCommit.length === 0) return;
    for (const run of onCommit) run();
    setOnCommit((all) => all.filter((run) => !onCommit.includes(run)));
  }, [onCommit]);
  return useState(() => new PropsHand((run) => setOnCommit((all) => [...all, run])))[0];
}
