import type { KeyboardLayout } from "../settings/keyboard.js";

const SYMBOLS = ["1234567890", "@#$%&*-+=_/\\", "()[]{}<>|~^`", ".,:;!?'\"€£"];
const LATIN_ACCENTS = ["àáâãäåæçćč", "èéêëęěìíîïł", "ñńòóôõöøœř", "ßśšùúûüýÿžż"];

/** The English letter layout. */
export const QWERTY: KeyboardLayout = {
  name: "QWERTY",
  letters: ["qwertyuiop", "asdfghjkl'", "zxcvbnm,.?"],
  symbols: SYMBOLS,
  accents: LATIN_ACCENTS,
};
/** The French letter layout. */
export const AZERTY: KeyboardLayout = {
  name: "AZERTY",
  letters: ["azertyuiop", "qsdfghjklm", "wxcvbn',.?"],
  symbols: SYMBOLS,
  accents: LATIN_ACCENTS,
};
/** The Russian letter layout, with other languages' letters as its accents. */
export const CYRILLIC: KeyboardLayout = {
  name: "ЙЦУКЕН",
  letters: ["йцукенгшщзхъ", "фывапролджэё", "ячсмитьбю,.?"],
  symbols: SYMBOLS,
  accents: ["єіїґўђјљњ", "ћџѓќѕәғқң"],
};
/**
 * Digits alone. A field that takes no letter, or has a numeric `inputMode`, gets this layout
 * automatically.
 */
export const NUMBER_PAD: KeyboardLayout = { name: "123", letters: ["123", "456", "789", "-0."] };
