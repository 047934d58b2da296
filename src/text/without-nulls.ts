/** `options` with `null` taken for "not given", so that defaults apply. Without a null it is the same object. */
export function withoutNulls<Options extends object>(options?: Options | null): Partial<Options> {
  const entries = Object.entries(options ?? {});
  const given = entries.filter(([, value]) => value !== null);
  return options && given.length === entries.length
    ? options
    : (Object.fromEntries(given) as Partial<Options>);
}
