/** Whether two flat objects have the same fields and values, in any order. */
export function hasSameFields(one: object, other: object): boolean {
  const textOf = (fields: object): string => JSON.stringify(fields, Object.keys(fields).sort());
  return one === other || textOf(one) === textOf(other);
}
