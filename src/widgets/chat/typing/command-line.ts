import { fold } from "../../../text/fold.js";
import { isBlank } from "../../../text/length.js";
import { editDistance } from "../../../text/nearest-name.js";
import { withoutInvisibles } from "../display-text.js";
import type { Person } from "../names/people.js";

/** An IME writes ／ for /. */
const SLASH = /[/／]/;
/** What Japanese and Chinese IMEs write for the / key. Ordinary text may start with these too. */
const IME_SLASH = /[・･、､]/;
/** What a Japanese IME leaves of an English word: `whisper` gives うぃsぺr. A w is laughter. */
const STRAY_ROMAJI = /[ぁ-ゖ][b-df-hj-np-tv]/;
/** A shorter command's name is too close to ordinary words for a typo to be recognized. */
const MIN_TYPO_LENGTH = 5;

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
function afterSlash(line: string, slash = SLASH): string | undefined {
  const at = line.search(slash);
  return at >= 0 && isBlank(line.slice(0, at)) ? line.slice(at + 1) : undefined;
}

/** The character that an IME wrote for the slash, if the line is only that and at most one word. */
export function loneImeSlash(line: string): string | undefined {
  const rest = afterSlash(line, IME_SLASH);
  return rest !== undefined && /^[\p{L}\p{N}_-]*$/u.test(rest)
    ? line.at(-rest.length - 1)
    : undefined;
}

/** Whether a name follows a slash of any kind, so that the line may become a command. */
export const beginsCommand = (line: string): boolean =>
  /^[^\s/／]/.test(afterSlash(line) ?? afterSlash(line, IME_SLASH) ?? "");

/** Whether one letter is wrong, missing or extra, or two have changed places. */
function isTypoOf(name: string, typed: string): boolean {
  if (name.length < MIN_TYPO_LENGTH) return false;
  const hasSameLetters = [...name].sort().join() === [...typed].sort().join();
  return editDistance(name, typed) <= (hasSameLetters ? 2 : 1);
}

/** Whether a word is a command's name, or an attempt at one. A mistyped whisper must not be said. */
function isMeantAsCommand(word: string, commands: readonly Command[]): boolean {
  const typed = withoutInvisibles(word).normalize("NFKC");
  const [letters = typed] = /^[a-z]+(?=@|\p{Lo})/u.exec(typed) ?? [];
  return (
    [typed, letters].some((name) => findCommand(commands, name)) ||
    STRAY_ROMAJI.test(typed) ||
    commands.some(({ name }) => isTypoOf(fold(name), fold(letters)))
  );
}

function afterImeSlash(line: string, commands: readonly Command[]): string | undefined {
  const rest = afterSlash(line, IME_SLASH);
  const [word] = rest?.split(/\s/, 1) ?? [];
  return word && isMeantAsCommand(word, commands) ? rest : undefined;
}

export function parseLine(line: string, commands: readonly Command[]): ParsedLine {
  const rest = afterSlash(line) ?? afterImeSlash(line, commands);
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
