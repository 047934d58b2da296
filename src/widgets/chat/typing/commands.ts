import type { Refusal } from "../../../store/index.js";
import type { ChatStrings } from "../../settings/chat.js";
import { refuse } from "../../shared/run-handler.js";
import { bidiIsolate, withoutInvisibles } from "../display-text.js";
import {
  longestNames,
  matchLeadingName,
  personKey,
  withTag,
  type NameMatch,
  type Person,
} from "../names/people.js";
import type { ChatParticipants } from "../names/use-participants.js";
import type { ChatId } from "../props.js";
import { findCommand, type Command } from "./command-line.js";

/** The rest of a longer name, with its tag: `Peep#3`, or `Peep Junior#3`. */
const REST_OF_TAGGED_NAME = /^(?:\P{Ll}\S* ){0,3}[^\s/]+[#＃][\w-]+(?: |$)/u;

export interface Muting {
  readonly isMuted: (person: Person) => boolean;
  readonly canMute: (person: Person) => boolean;
  readonly setMuted: (person: Person, isMuted: boolean) => void;
}

interface Scope {
  readonly strings: Required<ChatStrings>;
  readonly participants: ChatParticipants;
}

// Never guess between two matches: a player could pick a similar name to receive another's whispers.
function onlyOne(matches: readonly NameMatch[], { strings }: Scope): NameMatch | Refusal {
  const [first] = matches;
  if (!first) return refuse("NO_LISTENER", strings.unknownName, { kind: "unknownName" });
  if (matches.length === 1) return first;
  const names = matches.map(({ person }) => bidiIsolate(withTag(person)));
  return refuse("AMBIGUOUS_NAME", strings.ambiguousName({ names }), { names });
}

/** Whom a whisper is for. When Bo Peep has left, what was meant for her must not go to Bo. */
function findListener(text: string, scope: Scope): NameMatch | Refusal {
  const { present, getFormer } = scope.participants;
  const matches = matchLeadingName(text, [...present, ...getFormer()]);
  const here = matches.filter(({ person }) => present.includes(person));
  const found = onlyOne(here, scope);
  if (!("person" in found) || found.isTagged) return found;
  if (REST_OF_TAGGED_NAME.test(withoutInvisibles(found.rest))) return onlyOne([], scope);
  const longest = longestNames(matches);
  return longest.includes(found) ? found : onlyOne([found, ...longest], scope);
}

/** The commands that whisper and reply. */
export function whisperCommands(
  send: (text: string, to: ChatId) => unknown,
  scope: Scope,
): [whisper: Command, reply: Command] {
  const { strings, participants } = scope;
  return [
    {
      name: strings.whisperCommand,
      people: participants.present,
      run({ text }) {
        const found = findListener(text, scope);
        return "person" in found ? send(found.rest, found.person.id) : found;
      },
    },
    {
      name: strings.replyCommand,
      run({ text, whisperer }) {
        if (!whisperer) return refuse("NO_LISTENER", strings.noWhisperer, { kind: "noWhisperer" });
        const listener = participants.present.find(
          (one) => personKey(one) === personKey(whisperer),
        );
        if (listener) return send(text, listener.id);
        const name = bidiIsolate(whisperer.name);
        return refuse("NO_LISTENER", strings.hasLeft({ name }), { kind: "left", name });
      },
    },
  ];
}

export function muteCommands(muting: Muting, scope: Scope): Command[] {
  const { strings, participants } = scope;
  return [true, false].map((mutes) => ({
    name: mutes ? strings.muteCommand : strings.unmuteCommand,
    people: participants.known.filter(
      (one) => muting.canMute(one) && muting.isMuted(one) !== mutes,
    ),
    run({ text }) {
      const matches = matchLeadingName(text, participants.known);
      const found = onlyOne(
        matches.filter(({ rest }) => !withoutInvisibles(rest).trim()),
        scope,
      );
      if (!("person" in found)) return found;
      if (!muting.canMute(found.person))
        return refuse("INVALID_TARGET", strings.cannotMute, { kind: "mute" });
      return muting.setMuted(found.person, mutes);
    },
  }));
}

/** The game's commands, then the built-in ones that they do not replace, and then the short names. */
export function listCommands(
  own: readonly Command[],
  {
    whispers,
    others,
    strings,
  }: { whispers?: [Command, Command]; others: readonly Command[]; strings: Required<ChatStrings> },
): Command[] {
  for (const { name } of own)
    if (!/^[^\s/]\S*$/.test(name))
      throw new TypeError(`A command's name is one word, without the slash, not "${name}".`);
  const [whisper, reply] = whispers ?? [];
  // A reply must not get round a game that has replaced the whisper, or turned it off.
  const canReply = !!whisper?.name && !findCommand(own, whisper.name);
  const long = [...own, whisper, ...others, canReply ? reply : undefined].flatMap((command) =>
    command?.name ? command : [],
  );
  const shortName = (name: string, longName: string): Command[] => {
    const command = findCommand(long, longName);
    return name && command ? [{ ...command, name, isUnlisted: true }] : [];
  };
  const all = [
    ...long,
    ...shortName(strings.shortWhisperCommand, strings.whisperCommand),
    ...shortName(strings.shortReplyCommand, strings.replyCommand),
  ];
  return all.filter((command) => findCommand(all, command.name) === command);
}
