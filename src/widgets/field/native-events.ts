import { belongsToIme } from "../../input/keyboard.js";
import type { Field } from "./field.js";

/** A longer insertion is cancelled and made by the field, so that the browser lays out only what fits. */
const MAX_NATIVE_INSERTION = 1000;

function onBeforeInput(field: Field, event: InputEvent): void {
  field.isSetByCode = false;
  // WebKit deletes the selection before its `compositionstart`.
  if (event.inputType === "deleteByComposition") field.startComposition();
  if (field.isComposing || event.isComposing) return;
  if (field.element.value === field.beforeEdit.text) field.beforeEdit = field.selection;
  if (event.cancelable && (event.data?.length ?? 0) > MAX_NATIVE_INSERTION) {
    event.preventDefault();
    field.insert(event.data ?? "", "insertFromPaste");
  }
}

function onInput(field: Field, { inputType = "", isComposing }: InputEvent): void {
  if (inputType === "deleteByComposition" && field.isComposing) return;
  if (inputType.startsWith("history")) {
    field.stepHistory(inputType === "historyUndo" ? "undo" : "redo");
  } else if (field.isComposing || isComposing) {
    field.compose(inputType);
  } else if (inputType === "deleteByDrag") {
    // A drop in this same field follows at once, and the two are one edit.
    setTimeout(() => field.flush());
  } else {
    field.flush(inputType);
  }
}

function onEdited(field: Field, event: Event): void {
  if (!field.nativeValue.noteEvent(event)) return;
  if (!field.isComposing) field.nativeValue.setTrackedValue(field.beforeEdit.text);
  if (event.type === "input") onInput(field, event as InputEvent);
  else field.flush();
  field.adoptSetText();
}

function onPaste(field: Field, event: ClipboardEvent): void {
  const text = event.clipboardData?.getData("text/plain") ?? "";
  if (text.length <= MAX_NATIVE_INSERTION || field.element.readOnly) return;
  event.preventDefault();
  field.insert(text, "insertFromPaste");
}

/** Tells `field` what the browser does to its element, until the returned function is called. */
export function listenForEdits(field: Field): () => void {
  const { element, strayKeys } = field;
  const listeners = Object.entries({
    beforeinput: (event: Event) => onBeforeInput(field, event as InputEvent),
    input: (event: Event) => onEdited(field, event),
    // Password managers and Testing Library's fireEvent set the value and send only this.
    change: (event: Event) => onEdited(field, event),
    paste: (event: Event) => onPaste(field, event as ClipboardEvent),
    compositionstart: () => field.startComposition(),
    compositionend: () => field.flush("insertCompositionText"),
    keydown(event: Event) {
      if (belongsToIme(event as KeyboardEvent)) return;
      field.composedOver = undefined;
      field.hold.release();
    },
    keyup: () => field.hold.release(),
    keypress: (event: Event) => strayKeys.onKeyPress(event),
    blur() {
      strayKeys.onBlur();
      field.flush();
      field.composedOver = undefined;
    },
  });
  for (const [type, listener] of listeners) element.addEventListener(type, listener);
  return () => {
    for (const [type, listener] of listeners) element.removeEventListener(type, listener);
  };
}
