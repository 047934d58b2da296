"use client";

import { useState, useSyncExternalStore } from "react";
import { shallow } from "zustand/vanilla/shallow";
import type { Unsubscribe } from "../store/react-seam.js";

function createMemo<Source, Value>(): (source: Source, select: (source: Source) => Value) => Value {
  let last: { source: Source; select: unknown; value: Value } | undefined;
  return (source, select) => {
    if (!last || last.source !== source || last.select !== select) {
      const value = select(source);
      last = { source, select, value: last && shallow(last.value, value) ? last.value : value };
    }
    return last.value;
  };
}

/** Subscribes to a part of a source. A selector may build a new array or object at every call. */
export function useSelection<Source, Value>(
  subscribe: (listener: () => void) => Unsubscribe,
  getSource: () => Source,
  select: (source: Source) => Value,
): Value {
  const [memo] = useState(createMemo<Source, Value>);
  const getSnapshot = (): Value => memo(getSource(), select);
  return useSyncExternalStore(subscribe, getSnapshot, getSnapshot);
}
