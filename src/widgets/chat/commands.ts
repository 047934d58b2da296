import { refuse, type Refusal, type Result } from "../../store/index.js";
import { fold } from "../../text/fold.js";
import type { Dictionary } from "../../text/predictor/dictionary.js";
import type { ChatStrings } from "../settings/chat.js";
import { bidiIsolate } from "./display-text.js";
import { matchLeadingName, withTag, type NameMatch, type Person } from "./people.js";
import type { ChatCommand } from "./props.js";
import type { ChatParticipants } from "./use-participants.js";

/** An IME writes ／ for /. */
const COMMAND = /^[/／](?![/／])(\S*)\s*(.*)$/s;
const ESCAPE = /^[/／](?=[/／])/;

export interface Command {
  readonly name: string;
  readonly run: ChatCommand;
  /** The people whose names are suggested after the command. */
  readonly people?: readonly Person[];
}

export interface Muting {
  readonly isMuted: (person: Person) => boolean;
  readonly canMute: (person: Person) => boolean;
  readonly setMuted: (person: Person, isMuted: boolean) => void;
}

/** The game's commands, and then the built-in ones that they do not replace. */
export function listCommands(
  own: Readonly<Record<string, ChatCommand>>,
  {
    strings,
    participants,
    muting,
  }: { strings: ChatStrings; participants: ChatParticipants; muting: Muting },
): Command[] {
  // Never guess between two matches: a player could pick a similar name to receive another's whispers.
  function onlyOne([first, ...others]: readonly NameMatch[]): NameMatch | Refusal {
    if (!first) return refuse("NO_LISTENER", strings.unknownName);
    if (others.length === 0) return first;
    const names = [first, ...others].map(({ person }) => bidiIsolate(withTag(person)));
    return refuse("AMBIGUOUS_NAME", strings.ambiguousName({ names }));
  }
  const whisper: ChatCommand = ({ text, say }) => {
    const found = onlyOne(matchLeadingName(text, participants.present));
    return "person" in found ? say(found.rest, found.person.entity) : found;
  };
  const muteCommand = (name: string, mutes: boolean): Command => ({
    name,
    people: participants.known.filter(
      (one) => muting.canMute(one) && muting.isMuted(one) !== mutes,
    ),
    run({ text }) {
      const found = onlyOne(matchLeadingName(text, participants.known).filter(({ rest }) => !rest));
      if (!("person" in found)) return found;
      if (!muting.canMute(found.person)) return refuse("INVALID_TARGET", strings.cannotMute);
      return muting.setMuted(found.person, mutes);
    },
  });
  const all: Command[] = [
    ...Object.entries(own).map(([name, run]) => {
      if (/^[^\s/]\S*$/.test(name)) return { name, run };
      throw new TypeError(`A command's name is one word, without the slash, not "${name}".`);
    }),
    { name: strings.whisperCommand, run: whisper, people: participants.present },
    { name: strings.earshotCommand, run: ({ text, say }) => say(text, "earshot") },
    { name: strings.everyoneCommand, run: ({ text, say }) => say(text, "everyone") },
    muteCommand(strings.muteCommand, true),
    muteCommand(strings.unmuteCommand, false),
  ];
  return all.filter((command) => command.name && findCommand(all, command.name) === command);
}

function findCommand(commands: readonly Command[], typed: string): Command | undefined {
  return commands.find(({ name }) => fold(name) === fold(typed));
}

/** Runs the command that `line` starts with, or else says it. */
export async function submitLine(
  line: string,
  { commands, strings }: { commands: readonly Command[]; strings: ChatStrings },
  context: Omit<Parameters<ChatCommand>[0], "args" | "text">,
): Promise<Result> {
  const [, name, text = ""] = COMMAND.exec(line) ?? [];
  if (name === undefined) return context.say(line.replace(ESCAPE, ""));
  const command = findCommand(commands, name);
  if (!command) return refuse("UNKNOWN_COMMAND", strings.unknownCommand({ command: name }));
  const result = await command.run({ ...context, text, args: text.match(/\S+/g) ?? [] });
  return result && result.ok === false ? result : { ok: true };
}

/** The names and commands that make sense in `draft`. A slash counts only at its start. */
export function dictionariesFor(
  draft: string,
  { commands, participants }: { commands: readonly Command[]; participants: ChatParticipants },
): Dictionary[] {
  const namesOf = (people: readonly Person[]): string[] =>
    people.map((person) => (participants.needsTag(person) ? withTag(person) : person.name));
  const [, name] = COMMAND.exec(draft) ?? [];
  if (name !== undefined && draft.length === name.length + 1)
    return [{ delimiter: "/", minChars: 0, words: commands.map((command) => command.name) }];
  const people = name && findCommand(commands, name)?.people;
  const mention = { delimiter: "@", minChars: 0, words: namesOf(participants.present) };
  if (!people) return [mention];
  const delimiter = draft.slice(0, name.length + 2);
  return [mention, { delimiter, minChars: 0, words: namesOf(people), display: (word) => word }];
}
