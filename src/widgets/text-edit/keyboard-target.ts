import { sendToSuggester, cancel, pickSuggestion, submit, type Editor } from "../field/commands.js";
import type { KeyboardTarget } from "../on-screen-keyboard/target.js";

export function keyboardTargetOf(editor: Editor): KeyboardTarget {
  const { field, props, editing, suggester } = editor;
  return {
    field,
    props,
    submit: () => submit(editor),
    ask: (control) => sendToSuggester(editor, control),
    pick: suggester && ((index) => pickSuggestion(editor, index)),
    answer(text) {
      if (text === null) return cancel(editor, { device: "gamepad" });
      field.element.select();
      field.insert(text);
      submit(editor);
      editing.stop();
    },
  };
}
