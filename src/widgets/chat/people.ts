import { Player } from "../../game/actors/player.js";
import { Named } from "../../game/writing/named.js";
import type { EntityId, WorldReader } from "../../store/index.js";
import { followsLetterOrDigit, endOfWord } from "../../text/characters.js";
import { fold } from "../../text/fold.js";
import { isBlank } from "../../text/length.js";
import { sanitizeForDisplay } from "./display-text.js";

/** A speaker or a listener, under the name that they had at the time. */
export interface Person {
  readonly entity: EntityId;
  readonly userId: string | null;
  readonly name: string;
}

export function personOf(world: WorldReader, entity: EntityId, nameless: string): Person {
  const player = world.get(entity, Player);
  const name = player?.name ?? (world.get(entity, Named) && Named.getDisplayName(world, entity));
  return {
    entity,
    userId: player?.userId ?? null,
    name: !name || isBlank(name) ? nameless : sanitizeForDisplay(name),
  };
}

const personKey = ({ userId, entity }: Person): string | number => userId ?? entity;
const nameKey = (text: string): string =>
  fold(sanitizeForDisplay(text.replace(/\p{Default_Ignorable_Code_Point}/gu, "")));

export const tagOf = ({ entity }: Person): string => `#${entity}`;
export const withTag = (person: Person): string => person.name + tagOf(person);

/**
 * Returns a test for whether a person needs a tag: their name equals another's, starts with
 * another's, or contains `#`.
 */
export function findNamesakes(people: readonly Person[]): (person: Person) => boolean {
  const peopleByName = new Map<string, Set<string | number>>();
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
  const matching = (nameOf: (person: Person) => string): NameMatch[] =>
    people.flatMap((person) => {
      const count = counts.get(nameKey(nameOf(person)));
      return count ? [{ person, rest: words.slice(count).join(" ") }] : [];
    });
  const tagged = matching(withTag).sort((a, b) => a.rest.length - b.rest.length);
  return tagged.length > 0 ? tagged.slice(0, 1) : matching(({ name }) => name);
}

/** Whether `text` has `@` and the name of `me`, other than as the start of another's name or tag. */
export function mentions(text: string, me: Person, people: readonly Person[]): boolean {
  const line = nameKey(text);
  return Array.from(line.matchAll(/@/g)).some(({ index }) => {
    const lengthOf = (name: string): number => {
      const key = nameKey(name);
      const end = index + 1 + key.length;
      return line.startsWith(key, index + 1) && endOfWord(line, end) === end ? key.length : 0;
    };
    const fit = (person: Person): number => lengthOf(withTag(person)) || lengthOf(person.name);
    const mine = followsLetterOrDigit(line, index) ? 0 : fit(me);
    return mine > 0 && people.every((other) => fit(other) <= mine);
  });
}
