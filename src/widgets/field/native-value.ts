import { pageOf } from "../../input/page.js";

export type FieldElement = HTMLInputElement | HTMLTextAreaElement;

interface Tracked {
  readonly _valueTracker?: { getValue: () => string; setValue: (text: string) => void };
}

/**
 * An element's `value`, which the field shares with React and with the game's code. React calls a
 * form's `onChange` only if an event finds another text than the last that a script has set.
 */
export class NativeValue {
  #isWriting = false;
  /** The last `input` or `change` event, the browser's or the field's own. */
  #event: Event | undefined;
  readonly #element: FieldElement & Tracked;

  /** Calls `onSet` when other code sets the text, which raises no event. */
  constructor(element: FieldElement, onSet: () => void) {
    this.#element = element;
    const value =
      Object.getOwnPropertyDescriptor(element, "value") ??
      Object.getOwnPropertyDescriptor(Object.getPrototypeOf(element), "value");
    Object.defineProperty(element, "value", {
      ...value,
      set: (text: string) => {
        value?.set?.call(element, text);
        if (!this.#isWriting) onSet();
      },
    });
    const setRangeText = element.setRangeText.bind(element);
    element.setRangeText = (...range: unknown[]) => {
      setRangeText(...(range as [string]));
      onSet();
    };
  }

  /** Sets the text, and leaves React to find the change. */
  write(text: string): void {
    const known = this.#element._valueTracker?.getValue() ?? "";
    this.#isWriting = true;
    this.#element.value = text;
    this.#isWriting = false;
    this.compareWith(known);
  }

  /** Notes an `input` or `change` event, and says whether the field has yet to deal with it. */
  isNews(event: Event): boolean {
    const last = this.#event;
    this.#event = event;
    return event !== last;
  }

  /** Tells the form that the text is no longer `shown`. */
  announce(shown: string, inputType: string): void {
    // An event that is still on its way up will do it.
    if (this.#event?.eventPhase) return;
    const { Event } = pageOf(this.#element).window;
    // A paste that the field took over was cancelled, and a cancelled paste raises no `input`.
    const type = inputType === "insertFromPaste" ? "change" : "input";
    this.#event = new Event(type, { bubbles: true, composed: true });
    this.compareWith(shown);
    this.#element.dispatchEvent(this.#event);
  }

  /** Makes React take the next event as a change, unless it finds `text`. */
  compareWith(text: string): void {
    this.#element._valueTracker?.setValue(text);
  }
}
