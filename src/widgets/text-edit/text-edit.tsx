"use client";

import { useId, useImperativeHandle, useRef, useState, type ReactNode, type Ref } from "react";
import { readDevice } from "../../input/device.js";
import { useLatest } from "../../react/use-latest.js";
import { countCodePoints } from "../../text/length.js";
import { Dropdown, optionId } from "../dropdown/dropdown.js";
import { OnScreenKeyboard } from "../on-screen-keyboard/on-screen-keyboard.js";
import { useKeyboard } from "../on-screen-keyboard/use-keyboard.js";
import { useStrings } from "../settings/strings.js";
import { classNames } from "../shared/class-names.js";
import { shieldPointer, stopHere } from "../shared/isolate.js";
import { useControls } from "../shared/use-controls.js";
import { useDevice } from "../shared/use-device.js";
import { ThreeSlice } from "../slices/three-slice/three-slice.js";
import { handleControl, handleKey, pick, shownIn, type Editor } from "./commands.js";
import type { FieldElement } from "./field.js";
import { createHandle } from "./handle.js";
import { Help, helpFor } from "./help.js";
import { nativePropsOf, type TextEditProps } from "./props.js";
import { useAssistant, useOffer } from "./use-assistant.js";
import { useBoundText } from "./use-bound-text.js";
import { useEditing } from "./use-editing.js";
import { useField } from "./use-field.js";

function longestText({ limit, format }: TextEditProps): number | undefined {
  if (!format) return limit;
  return Math.min(limit ?? Infinity, countCodePoints(format.slice(0, format.lastIndexOf("*") + 1)));
}

/** A native text field in the skin's frame, with rules for what goes in and words on offer. */
export function TextEdit(given: TextEditProps): ReactNode {
  const { props, refusal } = useBoundText(given);
  const strings = useStrings();
  const id = useId();
  const root = useRef<HTMLDivElement>(null);
  const box = useRef<HTMLDivElement>(null);

  const [isHovered, setHovered] = useState(false);

  const assistant = useAssistant(props);
  const { field, attach, text, initialText } = useField(props, assistant);
  const editing = useEditing(field, props);
  const offer = useOffer(assistant, props, editing.device !== null);
  const editor: Editor = { field, props, editing, assistant };
  const hasKeyboard = useKeyboard(editor);
  const help = helpFor(props, strings, useDevice(), { editedBy: editing.device, hasKeyboard });
  useControls(root, (press) => handleControl(editor, press));

  const Native = props.allowNewline && !props.password ? "textarea" : "input";

  const latest = useLatest({ editor, help });
  // eslint-disable-next-line react-hooks/exhaustive-deps -- a change of tag is a new element
  useImperativeHandle(props.ref as Ref<FieldElement>, () => field.element, [field, Native]);
  useImperativeHandle(props.handle, () => createHandle(latest), [latest]);

  const state = editing.device ? "editing" : isHovered && !props.disabled ? "hover" : "idle";
  const native = nativePropsOf(props);
  const fieldId = props.id ?? `${id}field`;
  const listId = `${id}list`;
  const describedBy = [
    props["aria-describedby"],
    props.counter && `${id}count`,
    props.help && `${id}help`,
    refusal && `${id}why`,
  ];

  return (
    <div
      {...shieldPointer()}
      ref={root}
      className={classNames("ink-field", props.className)}
      style={props.style}
      data-state={state}
      data-disabled={props.disabled || undefined}
      data-readonly={props.readOnly || undefined}
    >
      {props.label && (
        <label htmlFor={fieldId} className={props.showLabel ? "ink-label" : "ink-unseen"}>
          {props.label}
        </label>
      )}
      <div
        ref={box}
        className="ink-field-box"
        onPointerEnter={() => setHovered(true)}
        onPointerLeave={() => setHovered(false)}
      >
        <ThreeSlice
          part="field"
          className="ink-field-frame"
          {...(props.frames?.[state] ?? props.frames?.idle)}
        />
        <Native
          autoComplete="off"
          dir={props.format ? "ltr" : undefined}
          spellCheck={assistant || props.password ? false : undefined}
          {...native}
          {...(Native === "textarea"
            ? { rows: props.rows ?? 3 }
            : { type: props.password ? "password" : "text" })}
          {...(assistant && {
            role: Native === "input" ? "combobox" : undefined,
            "aria-expanded": Native === "input" ? !!offer : undefined,
            "aria-autocomplete": "list",
            "aria-controls": offer ? listId : undefined,
            "aria-activedescendant": offer ? optionId(listId, offer.highlight) : undefined,
          })}
          {...(hasKeyboard && { inputMode: "none", "aria-activedescendant": undefined })}
          ref={attach}
          id={fieldId}
          className="ink-field-input"
          defaultValue={initialText}
          placeholder={props.prompt}
          aria-describedby={describedBy.filter(Boolean).join(" ") || undefined}
          aria-invalid={refusal ? true : props["aria-invalid"]}
          onKeyDown={(event) => {
            native.onKeyDown?.(event as never);
            handleKey(editor, event);
          }}
          onKeyPress={stopHere}
          onFocus={(event) => {
            if (readDevice() === "keyboard" && !editing.device) editing.start();
            native.onFocus?.(event as never);
          }}
          onBlur={(event) => {
            // A platform's keyboard blurs the window, and the field is still its active element.
            if (document.activeElement !== event.target) editing.stop();
            native.onBlur?.(event as never);
          }}
          onPointerDown={(event) => {
            if (field.element.matches(":focus") && !editing.device) editing.start("keyboard");
            native.onPointerDown?.(event as never);
          }}
          onSelect={(event) => {
            if (assistant?.getOffer()) assistant.refresh(shownIn(field));
            native.onSelect?.(event as never);
          }}
        />
      </div>
      {(props.help || props.counter) && (
        <div className="ink-field-footer">
          {props.help && <Help id={`${id}help`} entries={help} />}
          {props.counter && (
            <span id={`${id}count`} className="ink-counter">
              {strings.counter({ count: countCodePoints(text), limit: longestText(props) })}
            </span>
          )}
        </div>
      )}
      {refusal && (
        <div id={`${id}why`} role="alert" dir="auto" className="ink-refusal">
          {strings.refusal(refusal)}
        </div>
      )}
      {assistant && (
        <span role="status" className="ink-unseen">
          {offer &&
            strings.suggestionCount({ count: offer.options.length, hasMore: offer.hasMore })}
        </span>
      )}
      {hasKeyboard && <OnScreenKeyboard editor={editor} offer={offer} listId={listId} />}
      {!hasKeyboard && assistant && offer && (
        <Dropdown
          id={listId}
          offer={offer}
          assistant={assistant}
          anchor={box}
          onPick={(index) => pick(editor, index)}
        />
      )}
    </div>
  );
}
