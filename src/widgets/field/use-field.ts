"use client";

import { useLayoutEffect, useState, type RefCallback } from "react";
import { useLatest } from "../../react/use-latest.js";
import { conformText, type EditRules } from "../../text/editing/apply-edit.js";
import type { Assistant } from "../dropdown/assistant.js";
import { Field, type FieldElement } from "./field.js";
import { fitsIn } from "./fits-in.js";
import type { FieldProps } from "./props.js";
import { ValueSync } from "./value-sync.js";

function rulesOf(props: FieldProps, element?: FieldElement): EditRules {
  const fits = props.regionLimit && element ? (text: string) => fitsIn(element, text) : undefined;
  return { ...props, fits };
}

/** The game's own text is formatted, but never cut or filtered behind its back. */
export function presentable(text: string, props: FieldProps): string {
  if (props.format) return conformText(text, rulesOf(props));
  return text.replace(/\r\n?|\n/g, props.allowNewline ? "\n" : " ");
}

function joinForm(field: Field, getProps: () => FieldProps): () => void {
  const { form } = field.element;
  const onSubmit = (): void => field.flush();
  const onReset = (event: Event): void => {
    // The form resets its fields after this event, unless a later listener cancels it.
    setTimeout(() => {
      const props = getProps();
      if (!event.defaultPrevented)
        field.show(presentable(props.value ?? props.defaultValue ?? "", props));
    });
  };
  form?.addEventListener("submit", onSubmit, true);
  form?.addEventListener("reset", onReset);
  return () => {
    form?.removeEventListener("submit", onSubmit, true);
    form?.removeEventListener("reset", onReset);
  };
}

export interface MountedField {
  readonly field: Field;
  /** The native element's `ref`. */
  readonly attach: RefCallback<FieldElement>;
  readonly text: string;
  readonly initialText: string;
}

/** Makes a {@link Field}, and keeps it in step with `value`, its form and its assistant. */
export function useField(props: FieldProps, assistant: Assistant | undefined): MountedField {
  const getProps = useLatest(props);
  const getAssistant = useLatest(assistant);
  const value = props.value === undefined ? undefined : presentable(props.value, props);
  const [initialText] = useState(() => value ?? presentable(props.defaultValue ?? "", props));
  const [text, setText] = useState(initialText);

  const [{ field, sync, attach }] = useState(() => {
    const field: Field = new Field(initialText, {
      getRules: () => rulesOf(getProps(), field.element),
      onTyped: (shown) => getAssistant()?.refresh(shown),
      onOverflow: () => getProps().onOverflow?.(),
      onText(state, byPlayer) {
        setText(state.text);
        if (!byPlayer) return getAssistant()?.dismiss();
        sync.sent(state);
        const { onChange } = getProps();
        if (onChange) onChange(state.text);
        else sync.enforce();
      },
    });
    const sync = new ValueSync(field);
    const attach = (element: FieldElement) => {
      const stops = [field.attach(element), joinForm(field, getProps), () => sync.stop()];
      return () => stops.forEach((stop) => stop());
    };
    return { field, sync, attach };
  });
  useLayoutEffect(() => sync.received(value), [sync, value]);
  useLayoutEffect(() => sync.rendered(), [sync, text]);

  return { field, attach, text, initialText };
}
