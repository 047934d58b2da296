import { render } from "@testing-library/react";
import { TextEdit } from "inkpost";
import { vi } from "vitest";
import { cdp, page, userEvent } from "vitest/browser";

export const emoji = { delimiter: ":", postfix: ":", words: ["smile", "smirk", "hearts", "party"] };
export const keys = (text) => userEvent.keyboard(text);
export const options = () =>
  page
    .getByRole("option")
    .elements()
    .map((option) => option.textContent);
export const nextFrame = () => new Promise(requestAnimationFrame);

/** Renders a field, perhaps inside something, and clicks into it. */
export async function mountField(
  props = {},
  Wrapper = ({ children }) => children,
  Field = TextEdit,
) {
  const onSubmit = vi.fn();
  const view = render(
    <Wrapper>
      <Field label="Field" onSubmit={onSubmit} {...props} />
    </Wrapper>,
  );
  const input = page.getByLabelText("Field").element();
  await userEvent.click(input);
  input.setSelectionRange(input.value.length, input.value.length);
  /** The text, with a bar at the caret. */
  const shown = () =>
    `${input.value.slice(0, input.selectionEnd)}|${input.value.slice(input.selectionEnd)}`;
  return {
    ...view,
    input,
    shown,
    submitted: () => onSubmit.mock.calls.flat(),
    caretTo: (at) => input.setSelectionRange(at, at),
  };
}

/** Real composition events, as an IME sends them. */
export const ime = {
  compose: (text) =>
    cdp().send("Input.imeSetComposition", {
      text,
      selectionStart: text.length,
      selectionEnd: text.length,
    }),
  commit: (text) => cdp().send("Input.insertText", { text }),
  async key(key) {
    await cdp().send("Input.dispatchKeyEvent", {
      type: "rawKeyDown",
      key,
      code: key,
      windowsVirtualKeyCode: 229,
    });
    await cdp().send("Input.dispatchKeyEvent", { type: "keyUp", key, code: key });
  },
};

/** Pastes through the real clipboard. */
export async function paste(text) {
  const fill = (event) => {
    event.clipboardData.setData("text/plain", text);
    event.preventDefault();
  };
  document.addEventListener("copy", fill, { once: true });
  await userEvent.copy();
  await userEvent.paste();
}
