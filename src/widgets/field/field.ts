import type { TextAndCaret } from "../../text/characters.js";
import {
  applyEdit,
  conformText,
  type Edit,
  type EditResult,
  type EditRules,
} from "../../text/editing/apply-edit.js";
import { diffTexts } from "../../text/editing/diff.js";
import { UndoHistory } from "../../text/editing/undo-history.js";
import { backspaceEdit, isRefused, losesText, inferNativeEdit } from "./edits.js";
import { NativeValue, type FieldElement } from "./native-value.js";
import {
  mapSelection,
  readSelection,
  writeSelection,
  stepCaret,
  type FieldSelection,
} from "./selection.js";
import { StrayKeys } from "./stray-keys.js";
import { TypedTextHold } from "./typed-text-hold.js";

/** Consecutive edits of one of these types are one step of undo. */
const COALESCED_INPUT_TYPES = ["insertText", "deleteContentBackward", "deleteContentForward"];

export interface FieldCallbacks {
  readonly getRules: () => EditRules;
  readonly isControlled: () => boolean;
  /** The valid text has changed. `byPlayer` is false when code has set it. */
  readonly onTextChange: (state: TextAndCaret, byPlayer: boolean) => void;
  /** The player has typed something, which may be an IME's unfinished text. */
  readonly onTyped: () => void;
  /** The suggestions were held for a click, and may be out of date. */
  readonly onHoldEnd: () => void;
  readonly onOverflow: () => void;
  /** The filters have let nothing of a key or a paste through. */
  readonly onFiltered: () => void;
}

/**
 * Enforces the editing rules on a native field. The browser edits first, and this class then corrects
 * what broke a rule, because Android's keyboards and every IME make edits that cannot be cancelled.
 */
export class Field {
  /** Set by `attach`, before any listener or effect can ask for it. */
  element!: FieldElement;
  /** The text, which obeys the rules. During an IME composition the element may show more. */
  text: string;
  isComposing = false;
  /** Set by `attach` too. */
  nativeValue!: NativeValue;
  /** What the element held before the edit or composition in progress. */
  beforeEdit: FieldSelection;
  /** Whether a script has set the element's `value`. If it then dispatches an event, that counts as an edit. */
  isSetByCode = false;
  readonly strayKeys = new StrayKeys();
  readonly hold = new TypedTextHold(() => this.#callbacks.onHoldEnd());
  /**
   * The selection that a composition replaced before it ended empty. Some IMEs, as on Linux, end so
   * and then insert their result, which the rules may refuse.
   */
  composedOver: FieldSelection | undefined;
  /** Whether the rules refuse all of the text that the IME showed last. */
  #isCompositionRefused = false;
  /** The text and selection before the last edit, to restore if the parent rejects that edit. */
  #beforeLastEdit: FieldSelection | undefined;
  readonly #history = new UndoHistory();
  readonly #callbacks: FieldCallbacks;

  constructor(text: string, callbacks: FieldCallbacks) {
    this.#callbacks = callbacks;
    this.text = text;
    this.beforeEdit = { text, start: text.length, end: text.length };
  }

  get selection(): FieldSelection {
    return readSelection(this.element);
  }

  get rules(): EditRules {
    return this.#callbacks.getRules();
  }

  /** Connects this field to its element, or to a new one when the tag changes. */
  attach(element: FieldElement): void {
    if (element !== this.element)
      this.nativeValue = new NativeValue(element, () => this.#onSetByCode());
    this.element = element;
    // An element that was typed into before hydration keeps its text. Any other gets this field's text.
    if (element.value !== element.defaultValue) this.flush();
    else if (element.value !== this.text) this.#write(this.beforeEdit);
  }

  /** Applies the rules to whatever the element shows, even an unfinished composition. */
  flush(inputType = ""): void {
    if (this.isComposing) return this.#endComposition();
    if (this.element.value === this.beforeEdit.text && this.text === this.beforeEdit.text) {
      this.beforeEdit = this.selection;
    } else {
      this.#commit(inferNativeEdit(this.beforeEdit, this.selection, inputType), inputType);
    }
  }

  /** Reports the text that the rules allow, but leaves the element alone: setting its value would end the composition. */
  compose(inputType: string): void {
    this.isComposing = true;
    const before = this.beforeEdit;
    const edit = inferNativeEdit(before, this.selection, inputType);
    const result = applyEdit(edit, this.rules);
    if (edit.insert !== "") this.#isCompositionRefused = isRefused(edit, result);
    this.#report(
      this.#isCompositionRefused ? { text: before.text, caret: before.end } : result,
      true,
    );
    this.#callbacks.onTyped();
  }

  startComposition(): void {
    if (this.isComposing) return;
    this.flush();
    this.nativeValue.setTrackedValue(this.text);
    this.composedOver = undefined;
    this.#isCompositionRefused = false;
    this.isComposing = true;
  }

  /** Types `text` over the selection. */
  insert(text: string, inputType = ""): EditResult {
    this.flush();
    return this.#commit({ ...this.selection, insert: text }, inputType);
  }

  /** Changes the text to `target` as one step of undo, unless the rules would leave only a deletion. */
  editTo(target: TextAndCaret): void {
    this.flush();
    const edit = diffTexts(this.selection, target);
    const result = applyEdit(edit, this.rules);
    if (!losesText(edit, result)) this.#commit(edit, "");
    else if (result.overflow) this.#callbacks.onOverflow();
  }

  /** Deletes the selection, or the grapheme before the caret. */
  erase(): void {
    this.flush();
    this.#commit(backspaceEdit(this.selection), "deleteContentBackward");
  }

  stepCaret(side: "left" | "right"): void {
    stepCaret(this.element, side);
  }

  /** Shows a text that the game has set. Undo does not reach back past it. */
  setText(text: string, caret: number = text.length): void {
    this.isComposing = false;
    if (text === this.element.value && text === this.text) return;
    this.#history.clear();
    this.#write({ text, start: caret, end: caret });
    this.#report({ text, caret }, false);
  }

  /** Like `setText`, but keeps the player's selection and scroll position. */
  replaceText(text: string): void {
    const { scrollTop, clientHeight, scrollHeight } = this.element;
    const earlier = this.#beforeLastEdit;
    const selection = earlier?.text === text ? earlier : mapSelection(this.selection, text);
    this.#write(selection);
    this.setText(text, selection.end);
    const wasAtBottom = scrollTop + clientHeight >= scrollHeight - 1;
    if (!wasAtBottom) this.element.scrollTop = scrollTop;
  }

  stepHistory(direction: "undo" | "redo"): void {
    if (this.element.readOnly) return;
    const target = this.#history.step(direction, this.beforeEdit) ?? this.beforeEdit;
    this.#finishEdit(target);
  }

  /** If a script has set the text, reports that text as the player's edit. */
  adoptSetText(): void {
    if (this.isSetByCode)
      this.#callbacks.onTextChange({ text: this.text, caret: this.selection.end }, true);
    this.isSetByCode = false;
  }

  #endComposition(): void {
    const before = this.beforeEdit;
    const { insert } = inferNativeEdit(before, this.selection, "");
    const isEmptied = insert === "" && before.start < before.end;
    this.isComposing = false;
    if (isEmptied && this.#isCompositionRefused) return this.#finishEdit(before);
    this.flush("insertCompositionText");
    if (isEmptied) this.composedOver = before;
  }

  #onSetByCode(): void {
    this.isComposing = false;
    // A controlled field can keep the text only if its parent accepts it.
    if (this.#callbacks.isControlled()) return this.flush();
    const { text, end } = this.selection;
    const previous = this.text;
    const valid = conformText(text, this.rules);
    this.setText(valid, valid === text ? end : undefined);
    this.isSetByCode = valid !== previous;
  }

  #commit(edit: Edit, inputType: string): EditResult {
    const before = this.beforeEdit;
    let result = applyEdit(edit, this.rules);
    // A refused key or paste does not delete the selection that it was to replace.
    const spared =
      isRefused(edit, result) && inputType.startsWith("insert") && (this.composedOver ?? before);
    if (spared) result = { ...result, text: spared.text, caret: spared.end };
    if (result.text !== before.text) {
      this.#beforeLastEdit = before;
      const run = COALESCED_INPUT_TYPES.includes(inputType) ? inputType : undefined;
      this.#history.record(before, result.caret, run);
    }
    this.#finishEdit(
      spared || { text: result.text, start: result.caret, end: result.caret },
      inputType,
    );
    if (result.overflow) this.#callbacks.onOverflow();
    // A format writes its own literals, so typing one is no mistake.
    else if (spared && !this.rules.format?.replaceAll("*", "").includes(edit.insert))
      this.#callbacks.onFiltered();
    return result;
  }

  /** Shows the result of the player's edit, and notifies the callbacks and the form. */
  #finishEdit(selection: FieldSelection, inputType = ""): void {
    const shown = this.element.value;
    const state = { text: selection.text, caret: selection.end };
    this.#write(selection);
    this.#report(state, true);
    this.#callbacks.onTyped();
    if (shown !== selection.text) this.nativeValue.dispatchChange(shown, inputType);
  }

  #write(selection: FieldSelection): void {
    writeSelection(this.element, selection, this.nativeValue);
    this.beforeEdit = selection;
    this.composedOver = undefined;
  }

  #report(state: TextAndCaret, byPlayer: boolean): void {
    if (state.text === this.text) return;
    this.text = state.text;
    this.isSetByCode = false;
    this.#callbacks.onTextChange(state, byPlayer);
  }
}
