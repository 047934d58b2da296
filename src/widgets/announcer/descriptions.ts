"use client";

import { useState } from "react";
import { pageOf } from "../../input/page.js";

/**
 * Whether a description is read out as soon as the focused element gets it, as in Chromium. A text
 * that an alert or the move of the focus also tells is then heard twice.
 */
export const readsNewDescriptions = (): boolean =>
  pageOf().window.navigator.userAgent.includes("Chrome/");

/** `value` as it was when editing began. A screen reader reads a field's whole description at each change. */
export function useFrozenWhileEditing<Value>(value: Value, isEditing: boolean): Value {
  const [frozen, setFrozen] = useState(value);
  if (!isEditing && frozen !== value) setFrozen(value);
  return frozen;
}

/** Whether a refusal, which its alert tells, can also describe its field without being heard twice. */
export function useRefusalDescription(refusal: object | undefined, isEditing: boolean): boolean {
  const isOld = useFrozenWhileEditing(refusal, isEditing) === refusal;
  return !!refusal && (isOld || !readsNewDescriptions());
}
