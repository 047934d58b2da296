import { pickSuggestion, submit, type Editor } from "../field/commands.js";
import { helpText, type HelpEntry } from "../shared/help.js";
import { releaseFocus } from "../shared/release-focus.js";
import type { TextEditHandle } from "./props.js";
import { formatGivenText } from "../field/rules.js";

export function createHandle(
  latest: () => { editor: Editor; help: readonly HelpEntry[] },
): TextEditHandle {
  const editor = (): Editor => latest().editor;
  return {
    getText: () => editor().field.text,
    setText(text) {
      const { field, props } = editor();
      field.setText(formatGivenText(text ?? "", props, field.element));
    },
    insert: (text) => editor().field.insert(text ?? ""),
    isEditing: () => editor().editing.device !== null,
    setEditing(editing) {
      if (editing) return editor().editing.start();
      editor().editing.stop();
      releaseFocus(editor().field.element);
    },
    submit: () => submit(editor()),
    applyPrediction: (index) => pickSuggestion(editor(), index ?? 0),
    getHelpText: () => helpText(latest().help),
  };
}
