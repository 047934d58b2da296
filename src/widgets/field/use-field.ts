"use client";

import { useState, type RefCallback } from "react";
import { useLayoutEffect } from "../../react/use-layout-effect.js";
import { useLatest } from "../../react/use-latest.js";
import type { Suggester } from "../dropdown/suggester.js";
import { textAndCaretOf } from "./commands.js";
import { Field } from "./field.js";
import { listenForEdits } from "./native-events.js";
import type { FieldElement } from "./native-value.js";
import { watchCaret } from "./selection.js";
import type { FieldProps } from "./props.js";
import { formatGivenText, rulesOf } from "./rules.js";
import { ValueSync } from "./value-sync.js";

function listenToForm(field: Field, getProps: () => FieldProps): () => void {
  const { form } = field.element;
  const onSubmit = (): void => field.flush();
  const onReset = (event: Event): void => {
    // The form resets its fields after this event, unless a later listener cancels it.
    setTimeout(() => {
      const props = getProps();
      if (!event.defaultPrevented)
        field.setText(
          formatGivenText(props.value ?? props.defaultValue ?? "", props, field.element),
        );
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

/** Makes a {@link Field}, and keeps it in sync with `value`, its form and its suggester. */
export function useField(
  props: FieldProps,
  suggester: Suggester | undefined,
  onRefuse: (why: "full" | "notAllowed") => void,
): MountedField {
  const getOnRefuse = useLatest(onRefuse);
  const getProps = useLatest(props);
  const getSuggester = useLatest(suggester);
  const [givenText] = useState(props.value ?? props.defaultValue ?? "");
  const [initialText] = useState(() => formatGivenText(givenText, props));
  const [text, setText] = useState(initialText);

  const [{ field, sync, attach }] = useState(() => {
    let lastRefreshCaret: number | undefined;
    const refreshSuggester = (): void => {
      const shown = textAndCaretOf(field);
      lastRefreshCaret = shown.caret;
      getSuggester()?.refresh(shown);
    };
    const followCaret = (): void => {
      if (!getSuggester()?.getSuggestions() || !field.element.matches(":focus")) return;
      if (field.selection.end !== lastRefreshCaret) refreshSuggester();
    };
    const field: Field = new Field(initialText, {
      getRules: () => rulesOf(getProps(), field.element),
      isControlled: () => typeof getProps().value === "string",
      onTyped: refreshSuggester,
      onOverflow() {
        getOnRefuse()("full");
        getProps().onOverflow?.();
      },
      onFiltered: () => getOnRefuse()("notAllowed"),
      onHoldEnd() {
        if (getSuggester()?.getSuggestions()) refreshSuggester();
      },
      onTextChange(state, byPlayer) {
        setText(state.text);
        if (!byPlayer) return getSuggester()?.dismiss();
        sync.onEdit(state);
        const { onChange } = getProps();
        if (onChange) onChange(state.text);
        else sync.applyValue();
      },
    });
    const sync = new ValueSync(field);
    let cleanUps: (() => void)[] = [];
    // It cleans up when called with `null`, because React 18 ignores a ref's clean-up function.
    const attach = (element: FieldElement | null): void => {
      for (const cleanUp of cleanUps.splice(0)) cleanUp();
      if (!element) return;
      field.attach(element);
      cleanUps = [
        listenForEdits(field),
        listenToForm(field, getProps),
        () => sync.stop(),
        watchCaret(element, followCaret),
      ];
    };
    return { field, sync, attach };
  });
  const value = props.value && formatGivenText(props.value, props, field.element);
  useLayoutEffect(() => sync.onValueProp(value), [sync, value]);
  // The first render had no element, so it could not know which `lang` to make capitals in.
  useLayoutEffect(() => {
    const props = getProps();
    if (props.format && props.upperCase && field.text === initialText)
      field.setText(formatGivenText(givenText, props, field.element));
  }, [field, getProps, givenText, initialText]);
  useLayoutEffect(() => sync.onRender(), [sync, text]);

  return { field, attach, text, initialText };
}
