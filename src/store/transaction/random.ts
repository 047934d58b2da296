/** One step of Mulberry32, whose whole state is a 32-bit integer and so fits in JSON. */
export function nextRandom(previous: number): { seed: number; value: number } {
  const seed = (previous + 0x6d2b79f5) | 0;
  let mixed = Math.imul(seed ^ (seed >>> 15), seed | 1);
  mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
  return { seed, value: ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32 };
}
