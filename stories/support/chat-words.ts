import type { BoundDictionary } from "inkpost";
import { Player } from "inkpost/store";
import type { Dictionary } from "inkpost/text";

// Symbols that ordinary fonts have, so that they draw on a machine without an emoji font.
const EMOJI: Record<string, string> = {
  smile: "☺",
  frown: "☹",
  heart: "♥",
  star: "★",
  sun: "☀",
  moon: "☾",
  snow: "❄",
  snowman: "☃",
  rain: "☂",
  skull: "☠",
  music: "♫",
  flower: "✿",
  tea: "☕",
  swords: "⚔",
  spark: "✦",
  storm: "⚡",
  anchor: "⚓",
};

export const emoji: Dictionary = {
  delimiter: ":",
  postfix: ":",
  minChars: 1,
  words: Object.keys(EMOJI),
  display: (word) => `${EMOJI[word]} ${word}`,
  insert: (word) => EMOJI[word] ?? word,
};

export const commands: Dictionary = {
  delimiter: "/",
  minChars: 0,
  words: ["wave", "dance", "sit", "yawn"],
};

export const mentions: BoundDictionary = {
  delimiter: "@",
  postfix: " ",
  minChars: 0,
  words: (world) => world.query({ tag: "present" }).map((id) => world.get(id, Player)?.name ?? ""),
};
