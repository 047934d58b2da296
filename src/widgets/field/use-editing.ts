"use client";

import { useEffect, useRef, useState } from "react";
import type { Device } from "../../input/control.js";
import { readDevice } from "../../input/device.js";
import { hasAltGraph } from "../../input/keyboard.js";
import { pageOf } from "../../input/page.js";
import { useLatest } from "../../react/use-latest.js";
import type { Field } from "./field.js";
import type { FieldProps } from "./props.js";

export interface EditingState {
  /** The device that started the editing; `null` while the field is not being edited. */
  readonly device: Device | null;
  /** The text when the editing started. */
  readonly textAtStart: string;
  readonly start: (device?: Device) => void;
  readonly stop: () => void;
}

function consumesKey(element: Element | null, key: string): boolean {
  return !!element?.matches(
    `input, textarea, select, [contenteditable]${key === " " ? ", button, summary" : ""}`,
  );
}

/** Whether the field is being edited. A pad can focus a field without editing it. */
export function useEditing(field: Field, props: FieldProps): EditingState {
  const [startedBy, setStartedBy] = useState<Device | null>(null);
  const [textAtStart, setFirstText] = useState("");
  const { forceEdit, autoFocus, disabled, readOnly } = props;
  const isLocked = !!(disabled || readOnly);
  // A field that is disabled loses the focus without a blur event.
  if (isLocked && startedBy) setStartedBy(null);

  const editing: EditingState = {
    device: startedBy,
    textAtStart,
    start(device = readDevice()) {
      field.element.focus();
      if (isLocked || !field.element.matches(":focus")) return;
      if (!startedBy) setFirstText(field.text);
      setStartedBy(device);
    },
    stop: () => setStartedBy(null),
  };
  const latest = useLatest({ editing, props });

  const hasOpened = useRef(false);
  useEffect(() => {
    if (!autoFocus && !forceEdit) return;
    const { element } = field;
    const isInUse = hasOpened.current && !!latest().editing.device;
    if (!isInUse) element.setSelectionRange(element.value.length, element.value.length);
    latest().editing.start();
    hasOpened.current = true;
    field.strayKeys.skipOpeningKey(true);
    if (!forceEdit) return;
    const refocusOnTyping = (event: KeyboardEvent): void => {
      const isTyping =
        event.key?.length === 1 && (hasAltGraph(event) || !(event.ctrlKey || event.metaKey));
      if (!isTyping || consumesKey(event.composedPath()[0] as Element, event.key)) return;
      // If the field has the focus already, this is the key that opened the field.
      if (element.matches(":focus")) return;
      field.strayKeys.skipOpeningKey(false);
      latest().editing.start("keyboard");
      if (element.matches(":focus")) event.stopPropagation();
    };
    const root = element.ownerDocument.documentElement;
    root.addEventListener("keydown", refocusOnTyping, true);
    return () => root.removeEventListener("keydown", refocusOnTyping, true);
  }, [field, autoFocus, forceEdit, latest]);

  const isEditing = startedBy !== null;
  useEffect(() => {
    if (!isEditing || forceEdit) return;
    // Game engines call `preventDefault` on a press on their canvas, so the browser does not blur the field.
    const blurOnCanvasPress = (event: Event): void => {
      if ((event.composedPath()[0] as Element).localName === "canvas") field.element.blur();
    };
    const { window } = pageOf(field.element);
    window.addEventListener("pointerdown", blurOnCanvasPress, true);
    return () => window.removeEventListener("pointerdown", blurOnCanvasPress, true);
  }, [field, isEditing, forceEdit]);

  const reported = useRef(false);
  useEffect(() => {
    if (reported.current === isEditing) return;
    reported.current = isEditing;
    latest().props.onEditingChange?.(isEditing);
  }, [isEditing, latest]);

  return editing;
}
