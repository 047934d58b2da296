"use client";

import { useState, type RefCallback } from "react";
import { useLayoutEffect } from "../../react/use-layout-effect.js";
import { useLatest } from "../../react/use-latest.js";
import type { TextAndCaret } from "../../text/characters.js";
import type { Assistant } from "../dropdown/assistant.js";
import { Field } from "./field.js";
import { listenForEdits } from "./native-events.js";
import type { FieldElement } from "./native-value.js";
import { watchCaret } from "./place.js";
import type { FieldProps } from "./props.js";
import { presentable, rulesOf } from "./rules.js";
import { ValueSync } from "./value-sync.js";

function joinForm(field: Field, getProps: () => FieldProps): () => void {
  const { form } = field.element;
  const onSubmit = (): void => field.flush();
  const onReset = (event: Event): void => {
    // The form resets its fields after this event, unless a later listener cancels it.
    setTimeout(() => {
      const props = getProps();
      if (!event.defaultPrevented)
        field.show(presentable(props.value ?? props.defaultValue ?? "", props, field.element));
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
  const [givenText] = useState(props.value ?? props.defaultValue ?? "");
  const [initialText] = useState(() => presentable(givenText, props));
  const [text, setText] = useState(initialText);

  const [{ field, sync, attach }] = useState(() => {
    let assistedCaret: number | undefined;
    const assist = (shown: TextAndCaret): void => {
      assistedCaret = shown.caret;
      getAssistant()?.refresh(shown);
    };
    const followCaret = (): void => {
      if (!getAssistant()?.getOffer() || !field.element.matches(":focus")) return;
      const { text, end: caret } = field.selection;
      if (caret !== assistedCaret) assist({ text, caret });
    };
    const field: Field = new Field(initialText, {
      getRules: () => rulesOf(getProps(), field.element),
      isControlled: () => typeof getProps().value === "string",
      onTyped: assist,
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
    let stops: (() => void)[] = [];
    // It returns no clean-up, which React 18 would not call.
    const attach = (element: FieldElement | null): void => {
      for (const stop of stops.splice(0)) stop();
      if (!element) return;
      field.attach(element);
      stops = [
        listenForEdits(field),
        joinForm(field, getProps),
        () => sync.stop(),
        watchCaret(element, followCaret),
      ];
    };
    return { field, sync, attach };
  });
  const value = props.value && presentable(props.value, props, field.element);
  useLayoutEffect(() => sync.received(value), [sync, value]);
  // The first render had no element, and so could not know the language around it.
  useLayoutEffect(() => {
    const props = getProps();
    if (props.format && props.upperCase && field.text === initialText)
      field.show(presentable(givenText, props, field.element));
  }, [field, getProps, givenText, initialText]);
  useLayoutEffect(() => sync.rendered(), [sync, text]);

  return { field, attach, text, initialText };
}
