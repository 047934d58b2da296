import type { TextAndCaret } from "../../text/characters.js";
import {
  applyEdit,
  type Edit,
  type EditResult,
  type EditRules,
  type TextSelection,
} from "../../text/editing/apply-edit.js";
import { diffTexts } from "../../text/editing/diff.js";
import { UndoHistory } from "../../text/editing/undo-history.js";
import { graphemesOf } from "../../text/length.js";

export type FieldElement = HTMLInputElement | HTMLTextAreaElement;

/** A longer insertion is cut before the browser lays it out. */
const MAX_NATIVE_INSERTION = 1000;

const UNDO_RUNS = ["insertText", "deleteContentBackward", "deleteContentForward"];

const isRightToLeft = (element: Element): boolean => getComputedStyle(element).direction === "rtl";

export interface FieldOwner {
  readonly getRules: () => EditRules;
  /** The lawful text has changed. `byPlayer` is false for `show`. */
  readonly onText: (state: TextAndCaret, byPlayer: boolean) => void;
  /** The player has typed something, which may be an IME's unfinished text. */
  readonly onTyped: (shown: TextAndCaret) => void;
  readonly onOverflow: () => void;
}

/**
 * Holds a native field to its rules. The browser edits, and the field then corrects what broke a
 * rule, because Android's keyboards and every IME make edits that cannot be cancelled.
 */
export class Field {
  /** Set by `attach`, before any listener or effect can ask for it. */
  element!: FieldElement;
  /** The lawful text. During a composition the element shows more. */
  text: string;
  isComposing = false;
  /** The code of the last key that went down in the field. */
  pressedKey = "";
  /** What the element held before the edit or composition in progress. */
  #before: TextSelection;
  readonly #history = new UndoHistory();
  readonly #owner: FieldOwner;

  constructor(text: string, owner: FieldOwner) {
    this.#owner = owner;
    this.text = text;
    this.#before = { text, start: text.length, end: text.length };
  }

  get selection(): TextSelection {
    const { value: text, selectionStart, selectionEnd } = this.element;
    return { text, start: selectionStart ?? text.length, end: selectionEnd ?? text.length };
  }

  /** Takes charge of `element`, and returns the function that lets go. */
  attach(element: FieldElement): () => void {
    this.element = element;
    // A new element takes over the old one's text; one typed into before hydration keeps its own.
    if (element.value !== element.defaultValue) this.flush();
    else if (element.value !== this.text) this.#write(this.#before);
    const listeners = Object.entries({
      beforeinput: (event: Event) => this.#onBeforeInput(event as InputEvent),
      input: (event: Event) => this.#onInput(event as InputEvent),
      // Password managers and Testing Library's fireEvent set the value and send only this.
      change: () => this.flush(),
      paste: (event: Event) => this.#onPaste(event as ClipboardEvent),
      compositionstart: () => {
        this.flush();
        this.isComposing = true;
      },
      compositionend: () => this.flush(),
      blur: () => this.flush(),
    });
    for (const [type, listener] of listeners) element.addEventListener(type, listener);
    return () => {
      for (const [type, listener] of listeners) element.removeEventListener(type, listener);
    };
  }

  /** Makes whatever the element shows lawful, an unfinished composition included. */
  flush(inputType = ""): void {
    this.isComposing = false;
    if (this.element.value === this.#before.text && this.text === this.#before.text) {
      this.#before = this.selection;
    } else {
      this.#commit(this.#nativeEdit(inputType), inputType);
    }
  }

  /** Types `text` over the selection. */
  insert(text: string, inputType = ""): EditResult {
    this.flush();
    return this.#commit({ ...this.selection, insert: text }, inputType);
  }

  /** Edits its way to `target`, as one step of undo, unless the rules would leave only a deletion. */
  editTo(target: TextAndCaret): void {
    this.flush();
    const edit = diffTexts(this.selection, target);
    const { caret, overflow } = applyEdit(edit, this.#owner.getRules());
    const wouldLoseText =
      edit.insert !== "" && caret < edit.end && (overflow || caret <= edit.start);
    if (!wouldLoseText) this.#commit(edit, "");
    else if (overflow) this.#owner.onOverflow();
  }

  /** Deletes the selection, or the grapheme before the caret. */
  erase(): void {
    this.flush();
    const { text, start, end } = this.selection;
    const from = start < end ? start : (graphemesOf(text).containing(start - 1)?.index ?? 0);
    this.#commit(
      { text, start: from, end, insert: "", direction: "backward" },
      "deleteContentBackward",
    );
  }

  /** Moves the caret by one grapheme, or to that side of the selection. */
  stepCaret(side: "left" | "right"): void {
    const way = (side === "left") === isRightToLeft(this.element) ? 1 : -1;
    const { text, start, end } = this.selection;
    let caret = way < 0 ? start : end;
    const passed = start === end && graphemesOf(text).containing(way < 0 ? caret - 1 : caret);
    if (passed) caret += way * passed.segment.length;
    this.element.setSelectionRange(caret, caret);
  }

  /** Shows a text that the game has set. Undo does not reach back past it. */
  show(text: string, caret: number = text.length): void {
    this.isComposing = false;
    if (text === this.element.value && text === this.text) return;
    this.#history.clear();
    this.#write({ text, start: caret, end: caret });
    this.#report({ text, caret }, false);
  }

  stepHistory(way: "undo" | "redo"): void {
    if (this.element.readOnly) return;
    const target = this.#history.step(way, this.#before) ?? this.#before;
    this.#write(target);
    this.#report({ text: target.text, caret: target.end }, true);
    this.#owner.onTyped({ text: target.text, caret: target.end });
  }

  #onBeforeInput(event: InputEvent): void {
    if (this.isComposing || event.isComposing) return;
    if (this.element.value === this.#before.text) this.#before = this.selection;
    if (event.cancelable && (event.data?.length ?? 0) > MAX_NATIVE_INSERTION) {
      event.preventDefault();
      this.insert(event.data ?? "");
    }
  }

  #onInput({ inputType = "", isComposing }: InputEvent): void {
    if (inputType.startsWith("history")) {
      this.stepHistory(inputType === "historyUndo" ? "undo" : "redo");
    } else if (this.isComposing || isComposing) {
      // Setting the value would end the composition, so the rules are only consulted for now.
      this.isComposing = true;
      this.#report(applyEdit(this.#nativeEdit(inputType), this.#owner.getRules()), true);
      this.#owner.onTyped({ text: this.element.value, caret: this.selection.end });
    } else if (inputType === "deleteByDrag") {
      // A drop in this same field follows at once, and the two are one edit.
      setTimeout(() => this.flush());
    } else {
      this.flush(inputType);
    }
  }

  #onPaste(event: ClipboardEvent): void {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (text.length <= MAX_NATIVE_INSERTION || this.element.readOnly) return;
    event.preventDefault();
    this.insert(text);
  }

  #nativeEdit(inputType: string): Edit {
    const edit = diffTexts(this.#before, { text: this.element.value, caret: this.selection.end });
    if (!inputType.startsWith("delete") || this.#before.start < this.#before.end) return edit;
    return { ...edit, direction: inputType.endsWith("Forward") ? "forward" : "backward" };
  }

  #commit(edit: Edit, inputType: string): EditResult {
    const before = this.#before;
    let result = applyEdit(edit, this.#owner.getRules());
    if (edit.insert !== "" && result.caret <= edit.start && inputType === "insertText") {
      // A refused key does not delete the selection that it was typed over.
      result = { ...result, text: before.text, caret: before.end };
      this.#write(before);
    } else {
      this.#write({ text: result.text, start: result.caret, end: result.caret });
    }
    if (result.text !== before.text) {
      this.#history.record(
        before,
        result.caret,
        UNDO_RUNS.includes(inputType) ? inputType : undefined,
      );
    }
    this.#report(result, true);
    this.#owner.onTyped(result);
    if (result.overflow) this.#owner.onOverflow();
    return result;
  }

  #write(state: TextSelection): void {
    const { element, selection } = this;
    const isNew = selection.text !== state.text;
    if (isNew) element.value = state.text;
    if (isNew || selection.end !== state.end) element.setSelectionRange(state.start, state.end);
    // Browsers keep the caret in view only for their own edits.
    if (isNew && state.end === state.text.length && element.matches(":focus")) {
      element.scrollLeft = (isRightToLeft(element) ? -1 : 1) * element.scrollWidth;
      element.scrollTop = element.scrollHeight;
    }
    this.#before = state;
  }

  #report(state: TextAndCaret, byPlayer: boolean): void {
    if (state.text === this.text) return;
    this.text = state.text;
    this.#owner.onText(state, byPlayer);
  }
}
