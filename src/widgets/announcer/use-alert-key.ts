"use client";

import { useState } from "react";

/** A `key` that changes with `occasion`. A screen reader says an alert again only if its element is new. */
export function useAlertKey(occasion: unknown): number {
  const [last, setLast] = useState({ occasion, key: 0 });
  if (last.occasion !== occasion) setLast({ occasion, key: last.key + 1 });
  return last.key;
}
