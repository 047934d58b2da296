import { fold } from "../../../text/fold.js";
import { isBlank } from "../../../text/length.js";
import { withoutInvisibles } from "../display-text.js";
import type { Person } from "../names/people.js";

/** An IME writes ／ for /. */
const SLASH = /[/／]/;

/** What follows a command's name. */
export interface CommandInput {
  readonly text: string;
  readonly args: readonly string[];
  /** Who had last whispered when the player began to type the line. */
  readonly whisperer: Person | undefined;
}

export interface Command {
  readonly name: string;
  /** It may return a refusal, or a promise of one. */
  readonly run: (input: CommandInput) => unknown;
  /** The people whose names are suggested after the command. */
  readonly people?: readonly Person[];
  readonly isUnlisted?: boolean;
}

export interface ParsedLine {
  /** The command's name, or `undefined` if the line is to be said. */
  readonly name?: string;
  /** The line up to the end of that name, as it was typed. */
  readonly head: string;
  /** What follows the name, or else what is to be said. */
  readonly text: string;
}

/** What follows a slash at the start. Invisible marks may precede it, as a right-to-left keyboard leaves. */
function afterSlash(line: string): string | undefined {
  const at = line.search(SLASH);
  return at >= 0 && isBlank(line.slice(0, at)) ? line.slice(at + 1) : undefined;
}

export function parseLine(line: string): ParsedLine {
  const rest = afterSlash(line);
  if (rest === undefined) return { head: "", text: line };
  const [word = ""] = rest.split(/\s/, 1);
  if (afterSlash(word) !== undefined) return { head: "", text: rest };
  const head = line.slice(0, line.length - rest.length + word.length);
  return { name: withoutInvisibles(word), head, text: line.slice(head.length).trimStart() };
}

export const argsOf = (text: string): string[] =>
  text.replace(/\p{Bidi_Control}/gu, "").match(/\S+/g) ?? [];

export function findCommand(commands: readonly Command[], typed: string): Command | undefined {
  return commands.find(({ name }) => fold(name) === fold(typed));
}
