import type { KeyboardEvent } from "react";
import { offerControl, type Control, type ControlPress } from "../../input/control.js";
import { belongsToIme, controlOfKey } from "../../input/keyboard.js";
import type { Suggester, TypedText } from "../dropdown/suggester.js";
import { hideKey } from "../shared/isolate.js";
import { releaseFocus } from "../shared/release-focus.js";
import type { Field } from "./field.js";
import type { FieldProps } from "./props.js";
import type { EditingState } from "./use-editing.js";

// What keys and controls do to a field.

/** The parts of a `TextEdit` that a command acts on. */
export interface Editor {
  readonly field: Field;
  readonly props: FieldProps;
  readonly editing: EditingState;
  readonly suggester: Suggester | undefined;
}

export const acceptSubmits = (props: FieldProps): boolean =>
  props.acceptSubmits ?? !props.allowNewline;

/** The text that the field's suggestions are made for. */
export function textAndCaretOf(field: Field): TypedText {
  const { text, end: caret } = field.selection;
  const composing = field.isComposing ? Math.max(0, caret - field.beforeEdit.start) : 0;
  return field.hold.choose({ text, caret, composing }, field.element);
}

/** Submits as Enter does: through the form's first submit button, if there is one. */
export function submitForm(form: HTMLFormElement): void {
  const button = Array.from(form.elements).find(
    (each) => (each as HTMLButtonElement).type === "submit",
  );
  if (button) (button as HTMLElement).click();
  else form.requestSubmit();
}

export function submit({ field, props, editing, suggester }: Editor): void {
  field.flush();
  suggester?.reset();
  // A pad stops editing, so that its buttons work the screen again. A keyboard can type the next line.
  if (editing.device === "gamepad" && !props.forceEdit) editing.stop();
  const { form } = field.element;
  props.onSubmit?.(field.text);
  if (form?.isConnected) submitForm(form);
}

export function cancel(
  { field, props, editing }: Editor,
  { device }: Pick<ControlPress, "device">,
): void {
  field.flush();
  if (!props.forceEdit || device === "gamepad") editing.stop();
  if (!props.forceEdit && device === "keyboard") releaseFocus(field.element);
  props.onCancel?.();
}

export function pickSuggestion({ field, suggester }: Editor, index: number): boolean {
  // Ending a composition may change the list, and `index` is a row of the list that the player saw.
  if (!field.isComposing) field.flush();
  const completed = suggester?.pick(index);
  if (!completed) return false;
  field.hold.release();
  field.editTo(completed);
  suggester?.dismiss();
  return true;
}

/** Offers a control to the predictor or completer, and returns whether it was handled. */
export function sendToSuggester({ field, suggester }: Editor, control: Control): boolean {
  const answer = suggester?.handle(control, textAndCaretOf(field)) ?? false;
  if (typeof answer === "boolean") return answer;
  field.editTo(answer);
  suggester?.dismiss();
  return true;
}

function focusNextField({ nextField }: FieldProps): boolean {
  const next = typeof nextField === "function" ? nextField() : nextField?.current;
  next?.focus();
  return !!next?.matches(":focus");
}

/** Whether the player has switched to a pad in a field that a click or Tab began editing. */
function isPadTakingOver({ field, editing }: Editor, { control, device }: ControlPress): boolean {
  if (device !== "gamepad" || editing.device !== "keyboard") return false;
  return (
    control === "up" ||
    control === "down" ||
    (control === "accept" && field.text === editing.textAtStart)
  );
}

export function handleControl(editor: Editor, press: ControlPress): boolean {
  const { field, props, editing } = editor;
  const { control, device, repeat } = press;
  if (props.ignoreControls?.includes(control)) return true;
  if (editing.device && sendToSuggester(editor, control)) return true;
  if (props.passControls?.includes(control)) return false;
  if (control === "next" && focusNextField(props)) return true;

  if (!editing.device) {
    if (control !== "accept" || props.readOnly) return false;
    if (!repeat) editing.start(device);
    return true;
  }
  if (isPadTakingOver(editor, press)) {
    editing.start(device);
  } else if (control === "menu" || (control === "accept" && acceptSubmits(props))) {
    // The press that opened the field may still be held.
    if (!repeat) submit(editor);
  } else if (control === "cancel") {
    cancel(editor, press);
  } else if (device === "keyboard") {
    return false; // The browser handles the other keys natively.
  } else if (control === "left" || control === "right") {
    field.stepCaret(control);
  } else if (control === "erase") {
    field.erase();
  } else if (control === "space" || (control === "accept" && props.allowNewline)) {
    field.insert(control === "space" ? " " : "\n", "insertText");
  }
  return true;
}

function historyStepOf({
  key,
  code,
  ctrlKey,
  metaKey,
  shiftKey,
  altKey,
}: KeyboardEvent): "undo" | "redo" | undefined {
  if (!(ctrlKey || metaKey) || altKey) return undefined;
  // A Cyrillic or Greek layout has no Z, so the key's physical position is used.
  const letter = /^[a-z]$/i.test(key) ? key.toLowerCase() : code.replace("Key", "").toLowerCase();
  if (letter === "z") return shiftKey ? "redo" : "undo";
  return letter === "y" && ctrlKey ? "redo" : undefined;
}

export function handleKey(editor: Editor, event: KeyboardEvent): void {
  const { field, props, editing } = editor;
  const { nativeEvent, key, code, repeat } = event;
  if (
    props.passKeys?.some((passed) => passed === key || passed === code) &&
    !belongsToIme(nativeEvent)
  ) {
    if (key.length === 1) event.preventDefault();
    return;
  }

  field.strayKeys.onKeyDown(event, props.allowNewline);

  const isNewline = props.allowNewline && key === "Enter" && event.shiftKey;
  const control = isNewline ? undefined : controlOfKey(nativeEvent);
  const historyStep = belongsToIme(nativeEvent) ? undefined : historyStepOf(event);
  let isHandled = event.defaultPrevented;
  if (!isHandled && control)
    isHandled = offerControl(field.element, { control, device: "keyboard", repeat });
  if (!isHandled && historyStep) field.stepHistory(historyStep);
  // Without this, Enter in a form's only field would submit the form, whatever the props say.
  if (isHandled || historyStep || (control === "accept" && !props.allowNewline))
    event.preventDefault();
  if (!control && editing.device !== "keyboard") editing.start("keyboard");

  const isPassed = !isHandled && control && props.passControls?.includes(control);
  if (!isPassed && !props.readOnly) hideKey(event);
}
