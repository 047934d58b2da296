"use client";

import { forwardRef, useId, useImperativeHandle, useRef, useState, type ReactNode } from "react";
import { useLatest } from "../../react/use-latest.js";
import { Status } from "../announcer/status.js";
import { useAnnounce } from "../announcer/use-announce.js";
import { Dropdown } from "../dropdown/dropdown.js";
import { handleControl, pickSuggestion } from "../field/commands.js";
import { useEditing } from "../field/use-editing.js";
import { useField } from "../field/use-field.js";
import { OnScreenKeyboard } from "../on-screen-keyboard/on-screen-keyboard.js";
import { useKeyboard } from "../on-screen-keyboard/use-keyboard.js";
import { Backing } from "../panel/backing.js";
import { useStrings } from "../settings/strings.js";
import { useSkinStyle } from "../settings/use-skin-style.js";
import { classNames } from "../shared/class-names.js";
import { shieldPointer } from "../shared/isolate.js";
import { useControls } from "../shared/use-controls.js";
import { useDevice } from "../shared/use-device.js";
import { createHandle } from "./handle.js";
import { helpFor } from "./help.js";
import { keyboardTargetOf } from "./keyboard-target.js";
import { NativeInput } from "./native-input.js";
import { Notes, useNoteIds } from "./notes.js";
import { resolveProps, type TextEditProps } from "./props.js";
import { useSuggester, useSuggestions } from "./use-suggester.js";
import { useBoundText } from "./use-bound-text.js";

/**
 * Matches Tailwind's text colour classes, which colour the typed text. Any other `color` on a field
 * colours only its label, because it may not suit the frame's art.
 */
const TAILWIND_TEXT_COLOR = /(^|[\s:])text-([a-z]+-\d\d|white|black|\[(#|rgb|hsl|okl))/;

/**
 * A native text field in the skin's frame, with input rules and suggestions.
 *
 * - `name`, `ref`, undo, and a form's submit and reset work as on a native field. A form's own
 *   `onChange` gets each edit once, including those made by a rule, a suggestion or an on-screen
 *   key.
 * - A key, paste or composition that is refused whole leaves the selected text in place.
 * - A text that is set on the element, by `value` or `setRangeText`, passes through the rules. That
 *   calls `onChange` only in a controlled field.
 * - With `autoFocus` or `forceEdit`, the field does not type the key that opened it.
 * - `upperCase` follows the nearest `lang`. For server rendering, put `lang` on the field itself.
 */
export const TextEdit = /* @__PURE__ */ forwardRef<HTMLElement, TextEditProps>(
  function TextEdit(given, ref) {
    const { props, refusal } = useBoundText(resolveProps({ ...given, ref }));
    const strings = useStrings();
    const id = useId();
    const root = useRef<HTMLDivElement>(null);
    const box = useRef<HTMLDivElement>(null);
    const [isHovered, setHovered] = useState(false);

    const announce = useAnnounce(box);
    const suggester = useSuggester(props);
    const { field, attach, text, initialText } = useField(props, suggester, (why) =>
      announce(strings[why]),
    );
    const editing = useEditing(field, props);
    const suggestions = useSuggestions(suggester, props, editing.device !== null);
    const editor = { field, props, editing, suggester };
    const target = keyboardTargetOf(editor);
    const hasKeyboard = useKeyboard(target, editing.device, props.keyboard);
    const device = useDevice();
    const help = helpFor(props, strings, device, { editedBy: editing.device, hasKeyboard });
    const helpOnFocus =
      device === "keyboard" && !editing.device
        ? helpFor(props, strings, device, { editedBy: device, hasKeyboard })
        : undefined;
    useControls(root, (press) => handleControl(editor, press));

    const latest = useLatest({ editor, help });
    useImperativeHandle(props.handle, () => createHandle(latest), [latest]);

    const state = editing.device ? "editing" : isHovered && !props.disabled ? "hover" : "idle";
    const fieldId = props.id ?? `${id}field`;
    const listId = `${id}list`;
    const notes = { id, props, text, help, helpOnFocus, refusal, isEditing: state === "editing" };
    const noteIds = useNoteIds(notes);

    return (
      <div
        {...shieldPointer()}
        ref={root}
        className={classNames("ink-field", props.className)}
        style={useSkinStyle(props.style)}
        data-state={state}
        data-ink-captures={state === "editing" ? "all" : undefined}
        data-colored={TAILWIND_TEXT_COLOR.test(props.className ?? "") || undefined}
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
          <Backing
            part="field"
            className="ink-field-frame"
            images={props.frames?.[state] ?? props.frames?.idle}
          />
          <NativeInput
            id={fieldId}
            editor={editor}
            attach={attach}
            initialText={initialText}
            suggestions={suggestions}
            listId={listId}
            noteIds={noteIds}
            isRefused={!!refusal}
            hasKeyboard={hasKeyboard}
          />
        </div>
        <Notes {...notes} />
        {suggester && (
          <Status
            text={
              suggestions &&
              strings.suggestionCount({
                count: suggestions.options.length,
                hasMore: suggestions.hasMore,
              })
            }
          />
        )}
        {hasKeyboard && (
          <OnScreenKeyboard target={target} suggestions={suggestions} listId={listId} />
        )}
        {!hasKeyboard && suggester && suggestions && (
          <Dropdown
            id={listId}
            suggestions={suggestions}
            suggester={suggester}
            anchor={box}
            onPick={(index) => pickSuggestion(editor, index)}
          />
        )}
      </div>
    );
  },
) as (props: TextEditProps) => ReactNode;
