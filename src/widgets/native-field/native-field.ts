import { setValueUntracked } from "../../input/native/change-value.js";
import { holdsFocus, pageOf } from "../../input/page.js";
import { acceptsCharacter, applyEdit, type EditRules } from "../../text/editing/apply-edit.js";
import { backspaceEdit } from "../field/edits.js";
import type { FieldElement } from "../field/native-value.js";
import { readSelection, scrollToCaretAtEnd, stepCaret } from "../field/selection.js";
import type { FieldProps } from "../field/props.js";
import { rulesOf } from "../field/rules.js";
import type { TypedField } from "../on-screen-keyboard/target.js";

/** What a native field's attributes say, in `TextEdit`'s terms. */
function propsOf(element: HTMLElement): FieldProps {
  const { type, labels, placeholder, maxLength = -1 } = element as Partial<FieldElement>;
  return {
    label: element.ariaLabel ?? labels?.[0]?.textContent?.trim() ?? (placeholder || undefined),
    limit: maxLength < 0 ? undefined : maxLength,
    password: type === "password",
    allowNewline: !element.matches("input"),
    inputMode: type === "tel" ? type : (element.inputMode as FieldProps["inputMode"]),
    validChars: type === "number" ? "0123456789-.," : undefined,
  };
}

/**
 * An `input`, `textarea` or editable element of the game's own. It is edited by `execCommand`, the
 * only way that keeps the browser's undo and `maxLength`, and can leave a number at "-" or "1.".
 */
export class NativeField implements TypedField {
  readonly element: HTMLElement;
  readonly props: FieldProps;
  /** The element, unless it is only `contenteditable`. */
  readonly #control: FieldElement | undefined;

  constructor(element: HTMLElement) {
    this.element = element;
    this.props = propsOf(element);
    this.#control = element.matches("input, textarea") ? (element as FieldElement) : undefined;
  }

  get text(): string {
    return this.#control?.value ?? this.element.innerText;
  }

  get rules(): EditRules {
    return rulesOf(this.props, this.element as FieldElement);
  }

  /** The control, if scripts can read its caret. Email and number inputs hide theirs. */
  get #withCaret(): FieldElement | undefined {
    return this.#control?.selectionStart === null ? undefined : this.#control;
  }

  get #selection(): Selection | null {
    return pageOf(this.element).window.getSelection();
  }

  /**
   * Puts the caret at the end, unless the player has left it elsewhere. Focusing a field puts the
   * caret at 0.
   */
  resume(): void {
    const [control, { text }] = [this.#control, this];
    if (!control) {
      const selection = this.#selection;
      if (selection?.anchorOffset && this.element.contains(selection.anchorNode)) return;
      selection?.selectAllChildren(this.element);
      selection?.collapseToEnd();
    } else if (control.selectionStart === 0) {
      control.setSelectionRange(text.length, text.length);
      scrollToCaretAtEnd(control);
    } else if (!this.#withCaret && text !== "") {
      // Setting a new value is the only way to move a hidden caret that works in every browser.
      setValueUntracked(control, "");
      setValueUntracked(control, text);
    }
  }

  insert(text: string): void {
    if (acceptsCharacter(text, this.props)) this.#edit(text);
  }

  erase(): void {
    const control = this.#withCaret;
    // Browsers would take a joined emoji apart.
    if (control) control.selectionStart = backspaceEdit(readSelection(control)).start;
    this.#edit("");
  }

  replace(text: string): void {
    if (text === this.text) return;
    if (this.#control) this.#control.select();
    else this.#selection?.selectAllChildren(this.element);
    this.#edit(text);
  }

  stepCaret(side: "left" | "right"): void {
    const control = this.#withCaret;
    if (control) stepCaret(control, side);
    else this.#selection?.modify?.("move", side, "character");
  }

  /** Types `text` over the selection. With no text, it deletes backward. */
  #edit(text: string): void {
    const { document, window } = pageOf(this.element);
    const inputType = text ? "insertText" : "deleteContentBackward";
    const init = { inputType, data: text || null, bubbles: true, composed: true };
    // Masks and editors listen for this, and only WebKit fires it for `execCommand`.
    const beforeInput = new window.InputEvent("beforeinput", { ...init, cancelable: true });
    if (!this.element.dispatchEvent(beforeInput)) return;
    // `execCommand` edits whatever has the focus, and a listener may have moved that.
    const isFocused = holdsFocus(this.element);
    if (isFocused && document.execCommand?.(text ? "insertText" : "delete", false, text)) return;
    if (this.#editValue(text)) this.element.dispatchEvent(new window.InputEvent("input", init));
  }

  /** The same edit without `execCommand`, which jsdom lacks. Says whether the text changed. */
  #editValue(insert: string): boolean {
    const control = this.#control;
    if (!control) return false;
    const place = readSelection(control);
    const { text, caret } = applyEdit(
      insert ? { ...place, insert } : backspaceEdit(place),
      this.props,
    );
    if (text === place.text) return false;
    setValueUntracked(control, text);
    this.#withCaret?.setSelectionRange(caret, caret);
    return true;
  }
}
