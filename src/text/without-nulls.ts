/** `Options`, where any of them may be `null` for "not given". */
export type OrNull<Options> = { [Name in keyof Options]: Options[Name] | null };

/** `options` with `null` taken for "not given", so that defaults apply. Without a null it is the same object. */
export function withoutNulls<Options extends object>(
  options?: Options | null,
): { [Name in keyof Options]?: Exclude<Options[Name], null> } {
  const entries = Object.entries(options ?? {});
  const given = entries.filter(([, value]) => value !== null);
  return (
    options && given.length === entries.length ? options : Object.fromEntries(given)
  ) as never;
}
