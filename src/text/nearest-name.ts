const MAX_COMPARED = 64;

export function editDistance(a: string, b: string): number {
  const row = Array.from({ length: b.length + 1 }, (_, at) => at);
  for (let i = 0; i < a.length; i++) {
    let diagonal = row[0]!++;
    for (let j = 0; j < b.length; j++) {
      const cheapest = Math.min(diagonal + (a[i] === b[j] ? 0 : 1), row[j]! + 1, row[j + 1]! + 1);
      diagonal = row[j + 1]!;
      row[j + 1] = cheapest;
    }
  }
  return row[b.length]!;
}

/**
 * The name with the least edit distance from `wanted`, to suggest after a typo. Only the part of
 * each name that `stemOf` returns is compared.
 */
export function nearestName(
  wanted: string,
  names: Iterable<string>,
  stemOf = (name: string): string => name,
): string | undefined {
  const compared = (name: string): string => stemOf(name).slice(0, MAX_COMPARED).toLowerCase();
  let nearest: string | undefined;
  let least = Infinity;
  for (const name of names) {
    const distance = editDistance(compared(wanted), compared(name));
    if (distance < least) [nearest, least] = [name, distance];
  }
  return nearest;
}
