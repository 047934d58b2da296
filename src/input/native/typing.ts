// The game's own text fields. Their keyboard is a widget, which `input` cannot import, so an event
// requests it.

import { pageOf } from "../page.js";

const KEYBOARD_REQUEST_EVENT = "inkpost:keyboard";
const TEXT_INPUT_TYPES = ["text", "search", "email", "url", "tel", "password", "number"];

/** Marks a native field while a pad types in it. */
export const TYPING_ATTRIBUTE = "data-ink-typing";

/** Whether `element` takes text and has no on-screen keyboard of its own. */
export function needsKeyboard(element: HTMLElement): boolean {
  if (element.matches('.ink-field-input, [readonly], [inputmode="none" i]')) return false;
  if (element.matches("input"))
    return TEXT_INPUT_TYPES.includes((element as HTMLInputElement).type);
  return element.matches('textarea, [contenteditable]:not([contenteditable="false" i])');
}

/** Asks for a keyboard for `field`, and says whether one opens. */
export function requestKeyboard(field: HTMLElement): boolean {
  const request = new CustomEvent(KEYBOARD_REQUEST_EVENT, { detail: field, cancelable: true });
  return !pageOf().document.dispatchEvent(request);
}

/** Handles each request that no other listener has handled, until the returned function is called. */
export function listenForKeyboardRequests(open: (field: HTMLElement) => void): () => void {
  const { document } = pageOf();
  const answer = (request: Event): void => {
    if (request.defaultPrevented) return;
    request.preventDefault();
    open((request as CustomEvent<HTMLElement>).detail);
  };
  document.addEventListener(KEYBOARD_REQUEST_EVENT, answer);
  return () => document.removeEventListener(KEYBOARD_REQUEST_EVENT, answer);
}
