"use client";

import {
  useImperativeHandle,
  useLayoutEffect as useOwn,
  useState,
  version,
  type DependencyList,
  type EffectCallback,
} from "react";

/** A handle is set and unset just when a layout effect runs and is cleaned up. */
function useAsHandle(effect: EffectCallback, dependencies?: DependencyList): void {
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

/** React's own, without the warning that React 18 gives for each one that it meets on a server. */
export const useLayoutEffect = /* @__PURE__ */ version.startsWith("18.") ? useAsHandle : useOwn;
