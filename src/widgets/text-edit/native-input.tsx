"use client";

import { useImperativeHandle, type ReactNode, type Ref } from "react";
import { readDevice } from "../../input/device.js";
import { holdsFocus } from "../../input/page.js";
import type { Suggestions } from "../dropdown/suggester.js";
import { optionId } from "../dropdown/dropdown.js";
import { handleKey, textAndCaretOf, type Editor } from "../field/commands.js";
import type { FieldElement } from "../field/native-value.js";
import type { MountedField } from "../field/use-field.js";
import { stopEvent } from "../shared/isolate.js";
import { nativePropsOf, type ResolvedProps } from "./props.js";

interface NativeInputProps extends Pick<MountedField, "attach" | "initialText"> {
  id: string;
  editor: Editor & { readonly props: ResolvedProps };
  suggestions: Suggestions | null;
  listId: string;
  /** The ids of the notes under the field. */
  noteIds: readonly string[];
  isRefused: boolean;
  hasKeyboard: boolean;
}

/** The `input` or `textarea` itself, with its ARIA and the events that start and stop the editing. */
export function NativeInput({
  id,
  editor,
  attach,
  initialText,
  suggestions,
  listId,
  noteIds,
  isRefused,
  hasKeyboard,
}: NativeInputProps): ReactNode {
  const { field, props, editing, suggester } = editor;
  const native = nativePropsOf(props);
  const describedBy = [props["aria-describedby"], ...noteIds];
  const Native = props.allowNewline && !props.password ? "textarea" : "input";
  // eslint-disable-next-line react-hooks/exhaustive-deps -- a change of tag is a new element
  useImperativeHandle(props.ref as Ref<FieldElement>, () => field.element, [field, Native]);

  return (
    <Native
      autoComplete="off"
      dir={props.format ? "ltr" : undefined}
      spellCheck={suggester || props.password ? false : undefined}
      {...native}
      {...(Native === "textarea"
        ? { rows: props.rows ?? 3 }
        : { type: props.password ? "password" : "text" })}
      {...(suggester && {
        role: Native === "input" ? "combobox" : undefined,
        "aria-expanded": Native === "input" ? !!suggestions : undefined,
        "aria-autocomplete": "list",
        "aria-controls": suggestions ? listId : undefined,
        "aria-activedescendant": suggestions ? optionId(listId, suggestions.highlight) : undefined,
      })}
      {...(hasKeyboard && { inputMode: "none", "aria-activedescendant": undefined })}
      ref={attach}
      id={id}
      className="ink-field-input"
      // Firefox keeps the scrollbar that appeared for a refused character, and wraps the text around it.
      style={props.regionLimit ? { scrollbarWidth: "none" } : undefined}
      defaultValue={initialText}
      placeholder={props.prompt}
      aria-describedby={describedBy.filter(Boolean).join(" ") || undefined}
      aria-invalid={isRefused ? true : props["aria-invalid"]}
      onKeyDown={(event) => {
        native.onKeyDown?.(event as never);
        handleKey(editor, event);
      }}
      onKeyPress={stopEvent}
      onFocus={(event) => {
        if (readDevice() === "keyboard" && !editing.device) editing.start();
        native.onFocus?.(event as never);
      }}
      onBlur={(event) => {
        // A platform's keyboard blurs the window, but the field stays the active element, so editing goes on.
        if (!holdsFocus(field.element)) editing.stop();
        native.onBlur?.(event as never);
      }}
      onPointerDown={(event) => {
        if (field.element.matches(":focus") && !editing.device) editing.start("keyboard");
        native.onPointerDown?.(event as never);
      }}
      onSelect={(event) => {
        if (suggester?.getSuggestions()) suggester.refresh(textAndCaretOf(field));
        native.onSelect?.(event as never);
      }}
    />
  );
}
