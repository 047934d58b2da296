import type { TextAndCaret } from "../characters.js";
import { readLuaLine } from "./lua-line.js";
import type { Scope, ScopeMember } from "./scope.js";

const NAME = /^[A-Za-z_]\w*$/;
const PATH = /^((?:[A-Za-z_]\w*\.)*[A-Za-z_]\w*[.:])?([A-Za-z_]\w*)?$/;

/** A member path that Tab is cycling through. */
export interface LuaCompletion {
  /** The path before the last `.` or `:`, such as `TheSim`. It is empty for a global. */
  readonly objectName: string;
  /** What was typed of the member's name. */
  readonly prefix: string;
  /** The members that start with `prefix`, sorted by name. */
  readonly candidates: readonly ScopeMember[];
  /** The index of the candidate that is in the text. */
  readonly index: number;
  /** The text before the member's name. */
  readonly before: string;
  /** The text after the member's name. */
  readonly after: string;
}

export function startLuaCompletion(
  { text, caret }: TextAndCaret,
  scope: Scope,
): LuaCompletion | null {
  const line = text.slice(0, caret);
  const [typed, owner = "", prefix = ""] = PATH.exec(line.split(/[^\w.:]|\.\./).at(-1) ?? "") ?? [];
  if (!typed || !readLuaLine(line).endsInCode) return null;

  const objectName = owner.slice(0, -1);
  const candidates = scope
    .members(objectName ? objectName.split(".") : [])
    .filter(
      ({ name, isFunction }) =>
        name.startsWith(prefix) && NAME.test(name) && (isFunction || !owner.endsWith(":")),
    )
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  if (candidates.length === 0) return null;
  const before = line.slice(0, caret - prefix.length);
  return {
    objectName,
    prefix,
    candidates,
    index: 0,
    before,
    after: text.slice(caret).replace(/^\w+/, ""),
  };
}

export function textOfCompletion({
  candidates,
  index,
  before,
  after,
}: LuaCompletion): TextAndCaret {
  const { name, isFunction } = candidates[index] as ScopeMember;
  const head = before + name + (isFunction ? "(" : "");
  return { text: head + (isFunction ? after.replace(/^\(/, "") : after), caret: head.length };
}
