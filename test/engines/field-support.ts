export const EMOJI = { delimiter: ":", postfix: ":", words: ["smile", "smirk", "hearts", "party"] };

/** What a test asks about the field on a page. */
export function fieldOn(page) {
  return {
    ...page,
    /** The text, with a bar at the caret. */
    shown: () =>
      page.evaluate(() => {
        const { value, selectionEnd } = document.querySelector(".ink-field-input");
        return `${value.slice(0, selectionEnd)}|${value.slice(selectionEnd)}`;
      }),
    submitted: () => page.evaluate(() => window.submitted),
    /** Pastes through the real clipboard, which a plain field fills first. */
    async paste(text) {
      await page.evaluate((value) => {
        const source = Object.assign(document.createElement("textarea"), { value });
        window.pasteTarget = document.activeElement;
        document.body.appendChild(source).focus();
        source.select();
      }, text);
      await page.press("Control+c");
      await page.evaluate(() => {
        document.activeElement.remove();
        window.pasteTarget.focus();
      });
      await page.press("Control+v");
    },
  };
}

/** Shows a field inside a box with the style `around`, and starts editing at the end of its text. */
export async function showField(page, props = {}, around = {}) {
  await page.evaluate(
    async (props, style) => {
      const { h, show, inkpost } = window;
      window.submitted = [];
      const onSubmit = (text) => window.submitted.push(text);
      const handle = (window.fieldHandle = { current: null });
      const field = h(inkpost.TextEdit, { label: "Field", onSubmit, handle, ...props });
      await show(h("div", { style }, field));
    },
    props,
    around,
  );
  await page.evaluate(() => window.fieldHandle.current.setEditing(true));
  await page.press("End");
  return fieldOn(page);
}

/** The name of what has the focus. */
export const focusOn = (page) =>
  page.evaluate(() => {
    const { ariaLabel, localName, textContent, labels } = document.activeElement;
    return (
      ariaLabel ?? labels?.[0]?.textContent ?? (localName === "button" ? textContent : localName)
    );
  });
