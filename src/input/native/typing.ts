// The game's own text fields. Their keyboard is a widget, so it is asked for by an event.

import { pageOf } from "../page.js";

const REQUEST = "inkpost:keyboard";
const TYPED_TYPES = ["text", "search", "email", "url", "tel", "password", "number"];

/** Marks a native field while a pad types in it. */
export const TYPING_ATTRIBUTE = "data-ink-typing";

/** Whether it takes text, and has no keyboard of its own. */
export function needsKeyboard(element: HTMLElement): boolean {
  if (element.matches('.ink-field-input, [readonly], [inputmode="none" i]')) return false;
  if (element.matches("input")) return TYPED_TYPES.includes((element as HTMLInputElement).type);
  return element.matches('textarea, [contenteditable]:not([contenteditable="false" i])');
}

/** Asks for a keyboard for `field`, and says whether one opens. */
export function requestKeyboard(field: HTMLElement): boolean {
  const request = new CustomEvent(REQUEST, { detail: field, cancelable: true });
  return !pageOf().document.dispatchEvent(request);
}

/** Answers the requests that nobody else has, until the returned function is called. */
export function serveKeyboard(open: (field: HTMLElement) => void): () => void {
  const { document } = pageOf();
  const answer = (request: Event): void => {
    if (request.defaultPrevented) return;
    request.preventDefault();
    open((request as CustomEvent<HTMLElement>).detail);
  };
  document.addEventListener(REQUEST, answer);
  return () => document.removeEventListener(REQUEST, answer);
}
