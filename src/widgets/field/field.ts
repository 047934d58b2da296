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
import { erasureAt, losesText, nativeEdit } from "./edits.js";
import { NativeValue, type FieldElement } from "./native-value.js";
import { carryOver, placeIn, showPlace, stepCaret, type Place } from "./place.js";
import { StrayKeys } from "./stray-keys.js";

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
  /** Set by `attach` too. */
  value!: NativeValue;
  /** What the element held before the edit or composition in progress. */
  before: Place;
  /** Code has set the text. If it goes on to send an event, it means that as an edit. */
  isSetByCode = false;
  readonly strayKeys = new StrayKeys();
  /** Where the last edit began, in case the parent turns it down. */
  #beforeLastEdit: Place | undefined;
  readonly #history = new UndoHistory();
  readonly #owner: FieldOwner;

  constructor(text: string, owner: FieldOwner) {
    this.#owner = owner;
    this.text = text;
    this.before = { text, start: text.length, end: text.length };
  }

  get selection(): Place {
    return placeIn(this.element);
  }

  get rules(): EditRules {
    return this.#owner.getRules();
  }

  /** Takes charge of `element`. */
  attach(element: FieldElement): void {
    if (element !== this.element) this.value = new NativeValue(element, () => this.#onSet());
    this.element = element;
    // A new element takes over the old one's text; one typed into before hydration keeps its own.
    if (element.value !== element.defaultValue) this.flush();
    else if (element.value !== this.text) this.#write(this.before);
  }

  /** Makes whatever the element shows lawful, an unfinished composition included. */
  flush(inputType = ""): void {
    this.isComposing = false;
    if (this.element.value === this.before.text && this.text === this.before.text) {
      this.before = this.selection;
    } else {
      this.#commit(nativeEdit(this.before, this.selection, inputType), inputType);
    }
  }

  /** Setting the value would end a composition, so the rules are only consulted for now. */
  compose(inputType: string): void {
    this.isComposing = true;
    this.#report(applyEdit(nativeEdit(this.before, this.selection, inputType), this.rules), true);
    this.#owner.onTyped({ text: this.element.value, caret: this.selection.end });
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
    const result = applyEdit(edit, this.rules);
    if (!losesText(edit, result)) this.#commit(edit, "");
    else if (result.overflow) this.#owner.onOverflow();
  }

  /** Deletes the selection, or the grapheme before the caret. */
  erase(): void {
    this.flush();
    this.#commit(erasureAt(this.selection), "deleteContentBackward");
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
    const target = this.#history.step(way, this.before) ?? this.before;
    this.#finishEdit(target);
  }

  /** Counts the text that code has set, if it has, as the player's edit. */
  adoptSetText(): void {
    if (this.isSetByCode) this.#owner.onText({ text: this.text, caret: this.selection.end }, true);
    this.isSetByCode = false;
  }

  #onSet(): void {
    // A controlled field can keep the text only if its parent takes it.
    if (this.#owner.isControlled()) return this.flush();
    const { text, end } = this.selection;
    const [old, lawful] = [this.text, conformText(text, this.rules)];
    this.show(lawful, lawful === text ? end : undefined);
    this.isSetByCode = lawful !== old;
  }

  #commit(edit: Edit, inputType: string): EditResult {
    const before = this.before;
    let result = applyEdit(edit, this.rules);
    // A refused key or paste does not delete the selection that it was to replace.
    const isRefused =
      edit.insert !== "" && result.caret <= edit.start && inputType.startsWith("insert");
    if (isRefused) result = { ...result, text: before.text, caret: before.end };
    if (result.text !== before.text) {
      this.#beforeLastEdit = before;
      const run = UNDO_RUNS.includes(inputType) ? inputType : undefined;
      this.#history.record(before, result.caret, run);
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
    if (shown !== place.text) this.value.announce(shown, inputType);
  }

  #write(place: Place): void {
    showPlace(this.element, place, this.value);
    this.before = place;
  }

  #report(state: TextAndCaret, byPlayer: boolean): void {
    if (state.text === this.text) return;
    this.text = state.text;
    this.isSetByCode = false;
    this.#owner.onText(state, byPlayer);
  }
}
