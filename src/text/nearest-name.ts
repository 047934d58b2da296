const MAX_COMPARED = 64;

function editDistance(a: string, b: string): number {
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

// A forgotten folder, extension or capital is the commonest slip, and counts for nothing.
const stemOf = (name: string): string =>
  name
    .slice(name.lastIndexOf("/") + 1)
    .slice(0, MAX_COMPARED)
    .replace(/\.\w+$/, "")
    .toLowerCase();

export function nearestName(wanted: string, names: Iterable<string>): string | undefined {
  const stem = stemOf(wanted);
  let best: { name: string; distance: number } | undefined;
  for (const name of names) {
    const distance = editDistance(stem, stemOf(name));
    if (!best || distance < best.distance) best = { name, distance };
  }
  return best?.name;
}
