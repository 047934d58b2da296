import { pageOf } from "../../input/page.js";

export type FieldElement = HTMLInputElement | HTMLTextAreaElement;

interface ReactTracked {
  readonly _valueTracker?: { getValue: () => string; setValue: (text: string) => void };
}

/**
 * Wraps an element's `value`, which the field shares with React and with the game's code. React's
 * value tracker remembers the last text that a script set, and React calls a form's `onChange` only
 * if the text at an event differs from that one.
 */
export class NativeValue {
  #isWriting = false;
  /** The last `input` or `change` event, the browser's or the field's own. */
  #event: Event | undefined;
  readonly #element: FieldElement & ReactTracked;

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

  /** Sets the text without updating React's tracker, so that React still sees a change. */
  write(text: string): void {
    const tracked = this.#element._valueTracker?.getValue() ?? "";
    this.#isWriting = true;
    this.#element.value = text;
    this.#isWriting = false;
    this.setTrackedValue(tracked);
  }

  /** Remembers an `input` or `change` event. Returns false if the field has seen it, or dispatched it itself. */
  noteEvent(event: Event): boolean {
    const last = this.#event;
    this.#event = event;
    return event !== last;
  }

  /** Dispatches an event, so that the form learns that the text has changed from `previous`. */
  dispatchChange(previous: string, inputType: string): void {
    // An event that is still bubbling will reach the form anyway.
    if (this.#event?.eventPhase) return;
    const { Event } = pageOf(this.#element).window;
    // A paste that the field took over was cancelled, and a cancelled paste raises no `input`.
    const type = inputType === "insertFromPaste" ? "change" : "input";
    this.#event = new Event(type, { bubbles: true, composed: true });
    this.setTrackedValue(previous);
    this.#element.dispatchEvent(this.#event);
  }

  /** React will treat the next event as a change, unless the element then holds `text`. */
  setTrackedValue(text: string): void {
    this.#element._valueTracker?.setValue(text);
  }
}
