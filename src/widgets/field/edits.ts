import type { Edit, EditResult } from "../../text/editing/apply-edit.js";
import { diffTexts } from "../../text/editing/diff.js";
import { graphemesOf } from "../../text/length.js";
import type { FieldSelection } from "./selection.js";

// Pure functions that describe a player's action as an `Edit`.

/** The edit by which the browser got from `before` to `shown`. */
export function inferNativeEdit(
  before: FieldSelection,
  shown: FieldSelection,
  inputType: string,
): Edit {
  const edit = diffTexts(before, { text: shown.text, caret: shown.end });
  if (!inputType.startsWith("delete") || before.start < before.end) return edit;
  return { ...edit, direction: inputType.endsWith("Forward") ? "forward" : "backward" };
}

/** The edit that deletes the selection, or the grapheme before the caret. */
export function backspaceEdit({ text, start, end }: FieldSelection): Edit {
  const from = start < end ? start : (graphemesOf(text).containing(start - 1)?.index ?? 0);
  return { text, start: from, end, insert: "", direction: "backward" };
}

/** Whether the rules let in nothing of an insertion. */
export const isRefused = ({ insert, start }: Edit, { caret }: EditResult): boolean =>
  insert !== "" && caret <= start;

/** Whether the rules cut so much from a replacement that it would mostly delete text. */
export function losesText({ insert, start, end }: Edit, { caret, overflow }: EditResult): boolean {
  return insert !== "" && caret < end && (overflow || caret <= start);
}
