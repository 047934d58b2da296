import type { TypedText } from "../dropdown/suggester.js";
import type { FieldElement } from "./native-value.js";

/** How long the list waits for the click that may have ended a composition. */
const CLICK_WAIT_MS = 1000;

const isListHovered = (element: FieldElement): boolean =>
  !!element.closest(".ink-field")?.querySelector(".ink-dropdown:hover");

/**
 * Chooses the text that suggestions are made for. A mouse press makes an IME drop or commit its text,
 * before the page hears of the press. So the list stays as it was if a composition ends under the pointer.
 */
export class TypedTextHold {
  #lastComposed: TypedText | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  readonly #onRelease: () => void;

  constructor(onRelease: () => void) {
    this.#onRelease = onRelease;
  }

  /** Returns `shown`, or the last composed text while that is held. */
  choose(shown: TypedText, element: FieldElement): TypedText {
    if (!shown.composing && this.#lastComposed && isListHovered(element)) {
      this.#timer ??= setTimeout(() => this.release(), CLICK_WAIT_MS);
      return this.#lastComposed;
    }
    this.#reset(shown.composing ? shown : undefined);
    return shown;
  }

  release(): void {
    if (this.#timer === undefined) return;
    this.#reset();
    this.#onRelease();
  }

  #reset(composed?: TypedText): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#lastComposed = composed;
  }
}
