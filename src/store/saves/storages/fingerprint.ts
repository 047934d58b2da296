/**
 * A short stand-in for a text, to know it again by: its length and two 32-bit hashes.
 * IndexedDB storages hold these, so the sum is part of their format.
 */
export function fingerprint(text: string): string {
  let [low, high] = [1, 2];
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    low = Math.imul(low ^ unit, 0x9e3779b1);
    low ^= low >>> 15;
    high = Math.imul(high + unit, 0x85ebca6b);
    high ^= high >>> 13;
  }
  return `${text.length}:${low}:${high}`;
}
