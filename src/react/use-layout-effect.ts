"use client";

import {
  useImperativeHandle,
  useLayoutEffect as useReactLayoutEffect,
  useState,
  version,
  type DependencyList,
  type EffectCallback,
} from "react";

/** Emulates a layout effect: React sets and clears an imperative handle at the same moments. */
function useLayoutEffectViaHandle(effect: EffectCallback, dependencies?: DependencyList): void {
  const [run] = useState(() => {
    let cleanUp: ReturnType<EffectCallback>;
    return (next: EffectCallback | null): void => {
      cleanUp?.();
      cleanUp = next?.();
    };
  });
  // eslint-disable-next-line react-hooks/exhaustive-deps -- they are the caller's
  useImperativeHandle(run, () => effect, dependencies);
}

/** `useLayoutEffect`, without the warning that React 18 gives for it during server rendering. */
export const useLayoutEffect = /* @__PURE__ */ version.startsWith("18.")
  ? useLayoutEffectViaHandle
  : useReactLayoutEffect;
