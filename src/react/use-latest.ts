"use client";

import { useInsertionEffect, useRef, useState } from "react";

/** A stable function that gives the last committed `value`, for listeners that outlive a render. */
export function useLatest<Value>(value: Value): () => Value {
  const latest = useRef(value);
  useInsertionEffect(() => {
    latest.current = value;
  });
  return useState(() => () => latest.current)[0];
}
