import { endOfWord, followsLetterOrDigit } from "../../../text/characters.js";
import { nameKey, withTag, type Person } from "./people.js";

/** How the particles, titles and copulas start that Korean writes against a name. ㅋ and ㅎ are laughter. */
const KOREAN_PARTICLE =
  /^(?:[야아이가은는을를의에께도만과와랑로님씨군양형쌤여요나든들네꺼거건뿐입임인일예였라냐니지죠다\u110f\u1112]|하고|한테|으로|보다|보고|더러|처럼|같이|부터|까지|마저|조차|밖에|말고|대로|때문|누나|언니|오빠|선배|선생)/u;
/** The titles and case endings that Hindi, Marathi, Bengali, Tamil and Telugu write against a name. */
const INDIC_SUFFIX =
  /^(?:जी|को|ने|से|का|की|के|ला|चा|ची|चे|কে|ের|র|দা|দি|ுக்கு|வுக்கு|க்கு|ிடம்|கிட்ட|గారు|కి|కు|తో)(?![\p{L}\p{M}])/u;
/** Korean often leaves out the space before an @, and Arabic and Hebrew attach "and" or "to". */
const ATTACHES_TO_NEXT = /[\p{sc=Hang}\p{sc=Arab}\p{sc=Hebr}]\p{M}*$/u;

/** Whether the name that ends at `end` is whole, and not the start of a longer name or of a tag. */
function endsName(line: string, end: number): boolean {
  // Folding splits a Hangul syllable into its letters.
  const rest = line.slice(end).normalize("NFC");
  if (/^#\w/.test(rest)) return false;
  const leavesLatin = /\w/.test(line.charAt(end - 1)) && /^(?!\p{sc=Latn})\p{Lo}/u.test(rest);
  return (
    endOfWord(line, end) === end ||
    leavesLatin ||
    KOREAN_PARTICLE.test(rest) ||
    INDIC_SUFFIX.test(rest)
  );
}

/** Whether `text` has `@` and the name of `me`, other than as the start of another's name or tag. */
export function mentions(text: string, me: Person, getPeople: () => readonly Person[]): boolean {
  if (!/[@＠]/.test(text)) return false;
  const line = nameKey(text);
  return Array.from(line.matchAll(/@/g)).some(({ index }) => {
    if (followsLetterOrDigit(line, index) && !ATTACHES_TO_NEXT.test(line.slice(0, index)))
      return false;
    const lengthOf = (name: string): number => {
      const key = nameKey(name);
      const isThere = line.startsWith(key, index + 1) && endsName(line, index + 1 + key.length);
      return isThere ? key.length : 0;
    };
    const fit = (person: Person): number => lengthOf(withTag(person)) || lengthOf(person.name);
    const mine = fit(me);
    return mine > 0 && getPeople().every((other) => fit(other) <= mine);
  });
}
