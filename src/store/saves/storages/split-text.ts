/** The most characters that are encoded in one step, or stored as one chunk. */
const MAX_PART_LENGTH = 2 ** 17;

/** Splits a long text into parts. It never splits a surrogate pair, so each part can be encoded alone. */
export function* splitText(text: string): Generator<string> {
  for (let start = 0, end; start < text.length; start = end) {
    end = start + MAX_PART_LENGTH;
    if (end < text.length && text.codePointAt(end - 1)! > 0xffff) end--;
    yield text.slice(start, end);
  }
}
