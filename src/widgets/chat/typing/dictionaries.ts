import type { Dictionary } from "../../../text/predictor/dictionary.js";
import { withTag, type Person } from "../names/people.js";
import type { ChatParticipants } from "../names/use-participants.js";
import { findCommand, loneImeSlash, parseLine, type Command } from "./command-line.js";

/** One of the chat's own dictionaries. A space is written after its words. */
export interface ChatDictionary extends Dictionary {
  /** The space is `"required"` where the word would not be understood with a comma against it. */
  readonly space?: "required" | "optional";
}

/** The names and commands that make sense in `draft`. A slash counts only at its start. */
export function dictionariesFor(
  draft: string,
  { commands, participants }: { commands: readonly Command[]; participants: ChatParticipants },
): ChatDictionary[] {
  const namesOf = (people: readonly Person[]): string[] =>
    people.map((person) => (participants.needsTag(person) ? withTag(person) : person.name));
  const { name, head } = parseLine(draft, commands);
  const imeSlash = loneImeSlash(draft);
  if (imeSlash || (name !== undefined && draft === head)) {
    const words = commands.filter(({ isUnlisted }) => !isUnlisted).map((command) => command.name);
    const withSlash = (word: string): string => `/${word}`;
    const standIn = imeSlash && { delimiter: imeSlash, display: withSlash, insert: withSlash };
    return [{ delimiter: "/", minChars: 0, words, space: "required", ...standIn }];
  }
  const people = name && findCommand(commands, name)?.people;
  const mention: ChatDictionary = {
    delimiter: "@",
    minChars: 0,
    words: namesOf(participants.present),
    space: people ? "required" : "optional",
  };
  if (!people) return [mention];
  const delimiter = draft.slice(0, head.length + 1);
  return [mention, { ...mention, delimiter, words: namesOf(people), display: (word) => word }];
}
