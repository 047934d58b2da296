"use client";

import { useContext, useEffect } from "react";
import { GameContext } from "../../react/game-context.js";
import { useLatest } from "../../react/use-latest.js";
import type { RefusalListener } from "../../store/react-seam.js";
import { isShownByWidget } from "../shared/run-handler.js";

/** Hears the refusals of the provider's `dispatch` that no widget shows. Without a provider, none. */
export function useRefusals(listener: RefusalListener): void {
  const store = useContext(GameContext)?.store;
  const getListener = useLatest(listener);
  useEffect(() => {
    let isMounted = true;
    const stop = store?.onRefusal?.((refused) => {
      // A widget that sent the action learns of the refusal a moment later.
      setTimeout(() => isMounted && !isShownByWidget(refused.refusal) && getListener()(refused));
    });
    return () => {
      isMounted = false;
      stop?.();
    };
  }, [store, getListener]);
}
