import { pageOf } from "../../input/page.js";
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
import { graphemesOf } from "../../text/length.js";
import { NativeValue, type FieldElement } from "./native-value.js";
import { carryOver, placeIn, revealEnd, stepCaret, type Place } from "./place.js";

/** A longer insertion is cut before the browser lays it out. */
const MAX_NATIVE_INSERTION = 1000;

const UNDO_RUNS = ["insertText", "deleteContentBackward", "deleteContentForward"];

export interface FieldOwner {
  readonly getRules: () => EditRules;
  readonly isControlled: () => boolean;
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
  /** The code of the last key that went down in the field; `null` when it has just focused itself. */
  pressedKey: string | null = "";
  /** What the element held before the edit or composition in progress. */
  #before: Place;
  /** Where the last edit began, in case the parent turns it down. */
  #beforeLastEdit: Place | undefined;
  #value!: NativeValue;
  /** The last `input` or `change` event, the browser's or the field's own. */
  #event: Event | undefined;
  /** Code has set the text. If it goes on to send an event, it means that as an edit. */
  #isSetByCode = false;
  readonly #history = new UndoHistory();
  readonly #owner: FieldOwner;

  constructor(text: string, owner: FieldOwner) {
    this.#owner = owner;
    this.text = text;
    this.#before = { text, start: text.length, end: text.length };
  }

  get selection(): Place {
    return placeIn(this.element);
  }

  /** Takes charge of `element`, and returns the function that lets go. */
  attach(element: FieldElement): () => void {
    if (element !== this.element) this.#value = new NativeValue(element, () => this.#onSet());
    this.element = element;
    // A new element takes over the old one's text; one typed into before hydration keeps its own.
    if (element.value !== element.defaultValue) this.flush();
    else if (element.value !== this.text) this.#write(this.#before);
    const listeners = Object.entries({
      beforeinput: (event: Event) => this.#onBeforeInput(event as InputEvent),
      input: (event: Event) => this.#onEdited(event),
      // Password managers and Testing Library's fireEvent set the value and send only this.
      change: (event: Event) => this.#onEdited(event),
      paste: (event: Event) => this.#onPaste(event as ClipboardEvent),
      compositionstart: () => {
        this.flush();
        this.#value.compareWith(this.text);
        this.isComposing = true;
      },
      compositionend: () => this.flush("insertCompositionText"),
      // The key that made the game open this field went down elsewhere, but would be typed here.
      keypress: (event: Event) => {
        if (this.pressedKey !== null) return;
        this.pressedKey = "";
        event.preventDefault();
      },
      blur: () => {
        this.pressedKey ??= "";
        this.flush();
      },
    });
    for (const [type, listener] of listeners) element.addEventListener(type, listener);
    return () => {
      for (const [type, listener] of listeners) element.removeEventListener(type, listener);
    };
  }

  /** Whether to keep out the next character if its key went down elsewhere. */
  skipOpeningKey(skips: boolean): void {
    this.pressedKey = skips ? null : "";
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

  get rules(): EditRules {
    return this.#owner.getRules();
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

  stepCaret(side: "left" | "right"): void {
    stepCaret(this.element, side);
  }

  /** Shows a text that the game has set. Undo does not reach back past it. */
  show(text: string, caret: number = text.length): void {
    this.isComposing = false;
    if (text === this.element.value && text === this.text) return;
    this.#history.clear();
    this.#write({ text, start: caret, end: caret });
    this.#report({ text, caret }, false);
  }

  /** Shows a text that the game has rewritten, and keeps the player's place in it. */
  rewrite(text: string): void {
    const { scrollTop, clientHeight, scrollHeight } = this.element;
    const earlier = this.#beforeLastEdit;
    const place = earlier?.text === text ? earlier : carryOver(this.selection, text);
    this.#write(place);
    this.show(text, place.end);
    if (scrollTop + clientHeight < scrollHeight - 1) this.element.scrollTop = scrollTop;
  }

  stepHistory(way: "undo" | "redo"): void {
    if (this.element.readOnly) return;
    const target = this.#history.step(way, this.#before) ?? this.#before;
    this.#finishEdit(target);
  }

  #onSet(): void {
    // A controlled field can keep the text only if its parent takes it.
    if (this.#owner.isControlled()) return this.flush();
    const { text, end } = this.selection;
    const [old, lawful] = [this.text, conformText(text, this.#owner.getRules())];
    this.show(lawful, lawful === text ? end : undefined);
    this.#isSetByCode = lawful !== old;
  }

  #onEdited(event: Event): void {
    if (event === this.#event) return;
    this.#event = event;
    if (!this.isComposing) this.#value.compareWith(this.#before.text);
    if (event.type === "input") this.#onInput(event as InputEvent);
    else this.flush();
    if (this.#isSetByCode) this.#owner.onText({ text: this.text, caret: this.selection.end }, true);
    this.#isSetByCode = false;
  }

  #onBeforeInput(event: InputEvent): void {
    this.#isSetByCode = false;
    if (this.isComposing || event.isComposing) return;
    if (this.element.value === this.#before.text) this.#before = this.selection;
    if (event.cancelable && (event.data?.length ?? 0) > MAX_NATIVE_INSERTION) {
      event.preventDefault();
      this.insert(event.data ?? "", "insertFromPaste");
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
    this.insert(text, "insertFromPaste");
  }

  #nativeEdit(inputType: string): Edit {
    const edit = diffTexts(this.#before, { text: this.element.value, caret: this.selection.end });
    if (!inputType.startsWith("delete") || this.#before.start < this.#before.end) return edit;
    return { ...edit, direction: inputType.endsWith("Forward") ? "forward" : "backward" };
  }

  #commit(edit: Edit, inputType: string): EditResult {
    const before = this.#before;
    let result = applyEdit(edit, this.#owner.getRules());
    // A refused key or paste does not delete the selection that it was to replace.
    const isRefused =
      edit.insert !== "" && result.caret <= edit.start && inputType.startsWith("insert");
    if (isRefused) result = { ...result, text: before.text, caret: before.end };
    if (result.text !== before.text) {
      this.#beforeLastEdit = before;
      this.#history.record(
        before,
        result.caret,
        UNDO_RUNS.includes(inputType) ? inputType : undefined,
      );
    }
    this.#finishEdit(
      isRefused ? before : { text: result.text, start: result.caret, end: result.caret },
      inputType,
    );
    if (result.overflow) this.#owner.onOverflow();
    return result;
  }

  /** Shows what the player's edit came to, and tells the owner and the form. */
  #finishEdit(place: Place, inputType = ""): void {
    const shown = this.element.value;
    const state = { text: place.text, caret: place.end };
    this.#write(place);
    this.#report(state, true);
    this.#owner.onTyped(state);
    // An event that is still on its way up will tell the form.
    if (shown === place.text || this.#event?.eventPhase) return;
    const { Event } = pageOf(this.element).window;
    // A paste that the field took over was cancelled, and a cancelled paste raises no `input`.
    const type = inputType === "insertFromPaste" ? "change" : "input";
    this.#event = new Event(type, { bubbles: true, composed: true });
    this.#value.compareWith(shown);
    this.element.dispatchEvent(this.#event);
  }

  #write(place: Place): void {
    const { element, selection } = this;
    const { text, start, end, selectionDirection } = place;
    if (selection.text !== text) {
      const { scrollLeft, scrollTop } = element;
      this.#value.write(text);
      element.setSelectionRange(start, end, selectionDirection ?? undefined);
      Object.assign(element, { scrollLeft, scrollTop });
      revealEnd(element);
    } else if (selection.end !== end) {
      element.setSelectionRange(start, end);
    }
    this.#before = place;
  }

  #report(state: TextAndCaret, byPlayer: boolean): void {
    if (state.text === this.text) return;
    this.text = state.text;
    this.#isSetByCode = false;
    this.#owner.onText(state, byPlayer);
  }
}
