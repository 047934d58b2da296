"use client";

import type { RefObject } from "react";
import { useLayoutEffect } from "../../react/use-layout-effect.js";

function drawShare({ min, max, valueAsNumber, parentElement }: HTMLInputElement): void {
  const [from, to] = [Number(min), Number(max || 100)];
  const share = to > from ? (valueAsNumber - from) / (to - from) : 0;
  parentElement?.style.setProperty("--ink-share", `${share}`);
}

/** Calls `onCall` after each use of one of the input's setters or methods. Returns the undo. */
function intercept(input: HTMLInputElement, name: string, onCall: () => void): () => void {
  // React has its own `value` on the element, which must still run.
  const own = Object.getOwnPropertyDescriptor(input, name);
  const inner = own ?? Object.getOwnPropertyDescriptor(Object.getPrototypeOf(input), name);
  const kind = inner?.set ? "set" : "value";
  const wrapper = (...args: unknown[]): void => {
    Reflect.apply(inner?.[kind], input, args);
    onCall();
  };
  Object.defineProperty(input, name, { ...inner, [kind]: wrapper });
  return () =>
    void (own ? Object.defineProperty(input, name, own) : Reflect.deleteProperty(input, name));
}

/** Keeps `--ink-share` on a range input's parent at the input's position, from 0 to 1. */
export function useShare(ref: RefObject<HTMLInputElement | null>): void {
  // After every render, since `min`, `max` and `step` move the value too.
  useLayoutEffect(() => drawShare(ref.current!));

  useLayoutEffect(() => {
    const input = ref.current!;
    const root = input.getRootNode();
    const draw = (): void => drawShare(input);
    // A form resets its inputs only after the event.
    const drawLater = (): void => void setTimeout(draw);
    // No event fires when code sets the value, as form libraries do.
    const undos = ["value", "valueAsNumber", "stepUp", "stepDown"].map((name) =>
      intercept(input, name, draw),
    );
    input.addEventListener("input", draw);
    root.addEventListener("reset", drawLater, true);
    return () => {
      for (const undo of undos) undo();
      input.removeEventListener("input", draw);
      root.removeEventListener("reset", drawLater, true);
    };
  }, [ref]);
}
