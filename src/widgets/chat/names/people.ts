import { fold } from "../../../text/fold.js";
import { isBlank } from "../../../text/length.js";
import { sanitizeForDisplay, withoutInvisibles } from "../display-text.js";
import type { ChatId } from "../props.js";

/** A speaker or a listener, under the name that they had at the time. */
export interface Person {
  /** What a whisper is addressed to. */
  readonly id: ChatId;
  /** What muting goes by. It may outlast `id`, and is `null` for a speaker who is no user. */
  readonly userId: ChatId | null;
  readonly name: string;
}

export const displayName = (name: string | null | undefined, nameless: string): string =>
  !name || isBlank(name) ? nameless : sanitizeForDisplay(name);

export const personKey = ({ userId, id }: Person): ChatId => userId ?? id;
export const nameKey = (text: string): string => fold(sanitizeForDisplay(withoutInvisibles(text)));

/** A player may have to type a tag, so an id such as a UUID is hashed to a few characters. */
export function tagOf({ id }: Person): string {
  if (typeof id === "number" || /^[\w-]{1,10}$/.test(id)) return `#${id}`;
  let hash = 0;
  for (const character of id) hash = (hash * 31 + character.charCodeAt(0)) % 36 ** 5;
  return `#${hash.toString(36)}`;
}

export const withTag = (person: Person): string => person.name + tagOf(person);

/**
 * Returns a test for whether a person needs a tag: their name equals another's, starts with
 * another's, or contains `#`.
 */
export function findNamesakes(people: readonly Person[]): (person: Person) => boolean {
  const peopleByName = new Map<string, Set<ChatId>>();
  for (const person of people) {
    const key = nameKey(person.name);
    peopleByName.set(key, (peopleByName.get(key) ?? new Set()).add(personKey(person)));
  }
  return (person) => {
    const key = nameKey(person.name);
    const isShared = (start: string): boolean =>
      [...(peopleByName.get(start) ?? [])].some((other) => other !== personKey(person));
    const starts = Array.from(key.matchAll(/ |$/g), ({ index }) => key.slice(0, index));
    return key.includes("#") || starts.some(isShared);
  };
}

export interface NameMatch {
  readonly person: Person;
  readonly isTagged: boolean;
  /** What follows the name. */
  readonly rest: string;
}

/**
 * The people whose name `text` starts with. If a name with its tag matches, only that person is
 * returned.
 */
export function matchLeadingName(text: string, people: readonly Person[]): NameMatch[] {
  const words = text.split(/\s+/);
  const counts = new Map<string, number>();
  words.forEach((_, at) => {
    const key = nameKey(words.slice(0, at + 1).join(" "));
    for (const form of [key, key.replace(/^@/, "")])
      if (!counts.has(form)) counts.set(form, at + 1);
  });
  const matching = (isTagged: boolean): NameMatch[] =>
    people.flatMap((person) => {
      const count = counts.get(nameKey(isTagged ? withTag(person) : person.name));
      return count ? [{ person, isTagged, rest: words.slice(count).join(" ") }] : [];
    });
  const tagged = longestNames(matching(true));
  // Two ids may differ only in case.
  const exact = tagged.filter(({ person }) => text.includes(tagOf(person)));
  return [exact, tagged].find((matches) => matches.length > 0) ?? matching(false);
}

export function longestNames(matches: readonly NameMatch[]): NameMatch[] {
  const least = Math.min(...matches.map(({ rest }) => rest.length));
  return matches.filter(({ rest }) => rest.length === least);
}
