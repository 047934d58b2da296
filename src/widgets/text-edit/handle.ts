import { pick, submit, type Editor } from "../field/commands.js";
import type { HelpEntry } from "../shared/help.js";
import type { TextEditHandle } from "./props.js";
import { presentable } from "../field/use-field.js";

export function createHandle(
  latest: () => { editor: Editor; help: readonly HelpEntry[] },
): TextEditHandle {
  const editor = (): Editor => latest().editor;
  return {
    getText: () => editor().field.text,
    setText: (text) => editor().field.show(presentable(text, editor().props)),
    insert: (text) => editor().field.insert(text),
    isEditing: () => editor().editing.device !== null,
    setEditing(editing) {
      if (editing) return editor().editing.start();
      editor().editing.stop();
      editor().field.element.blur();
    },
    submit: () => submit(editor()),
    applyPrediction: (index = 0) => pick(editor(), index),
    getHelpText: () =>
      latest()
        .help.map((entry) => entry.join(" "))
        .join("  "),
  };
}
