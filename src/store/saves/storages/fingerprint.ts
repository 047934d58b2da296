/**
 * A non-cryptographic hash that identifies a text: its length and two 32-bit hashes. Fingerprints
 * are stored in IndexedDB, so the algorithm is part of the saved format and must not change.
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
