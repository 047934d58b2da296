/** Data that survives `JSON.stringify` and `JSON.parse` unchanged. */
export type Json = null | boolean | number | string | readonly Json[] | JsonObject;

/** An object whose values are all {@link Json}. */
export interface JsonObject {
  readonly [key: string]: Json;
}

/** `T`, read-only all the way down, as everything in the state is. */
export type Frozen<T> = T extends readonly (infer Item)[]
  ? Item[] extends T
    ? readonly Frozen<Item>[] // Not a mapped type, which would never end on a recursive one such as Json.
    : { readonly [Key in keyof T]: Frozen<T[Key]> }
  : T extends object
    ? { readonly [Key in keyof T]: Frozen<T[Key]> }
    : T;

const MAX_JSON_DEPTH = 64;

/** Raised for a value that JSON cannot carry; `path` leads to it. */
export class NotJsonError extends TypeError {
  readonly path: string[] = [];

  describe(root: string): string {
    return `${[root, ...this.path].join(".")} ${this.message}`;
  }
}

/** Whether `value` is an object and not an array. */
export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function isPlain(value: object): boolean {
  // Counting prototypes, where comparing them would turn away objects from another realm.
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || prototype === Object.prototype || !Object.getPrototypeOf(prototype);
}

function copyValue(value: unknown, base: unknown, depth: number): Json {
  if (typeof value === "string" || typeof value === "boolean" || value === null) return value;
  if (typeof value === "number") {
    if (!Number.isFinite(value)) throw new NotJsonError(`is ${value}, which JSON cannot hold`);
    return value === 0 ? 0 : value; // JSON has no -0.
  }
  if (typeof value !== "object") throw new NotJsonError(`is ${typeof value}, not JSON data`);
  if (value === base) return value as Json;
  if (depth > MAX_JSON_DEPTH) throw new NotJsonError(`nests deeper than ${MAX_JSON_DEPTH} levels`);

  const shared = base as Record<string, unknown> | null | undefined;
  let key: string | number = 0;
  let isSame = true;
  try {
    if (Array.isArray(value)) {
      const list: Json[] = new Array<Json>(value.length);
      for (; key < value.length; key++) {
        list[key] = copyValue(value[key], shared?.[key], depth + 1);
        isSame &&= list[key] === shared?.[key];
      }
      return isSame && Array.isArray(base) && base.length === key ? base : Object.freeze(list);
    }
    if (isPlain(value)) {
      const copy: Record<string, Json> = {};
      let count = 0;
      for (key of Object.keys(value)) {
        if (key === "__proto__") throw new NotJsonError("is a reserved name");
        const field = (value as Record<string, unknown>)[key];
        if (field === undefined) continue;
        const old = shared?.[key];
        if ((copy[key] = copyValue(field, old, depth + 1)) !== old) isSame = false;
        count++;
      }
      const isBase = isSame && isObject(base) && Object.keys(base).length === count;
      return isBase ? (base as Json) : Object.freeze(copy);
    }
  } catch (error) {
    if (error instanceof NotJsonError && depth < 8) error.path.unshift(String(key));
    throw error;
  }
  throw new NotJsonError("is a class instance, not JSON data");
}

/**
 * A deeply frozen copy without `undefined` fields. Where `value` equals `base`, an earlier copy, it
 * shares that part, or is `base` itself. `wrapping` is how many levels do not count as depth.
 */
export function frozenCopy<T>(value: T, base?: unknown, wrapping = 0): T {
  return copyValue(value, base, -wrapping) as T;
}

/** A spread would do, but V8 reads and freezes what that makes of a frozen object far more slowly. */
export function shallowCopy<Value>(source: Readonly<Record<string, Value>>): Record<string, Value> {
  const copy: Record<string, Value> = {};
  for (const key in source) copy[key] = source[key] as Value;
  return copy;
}

/**
 * {@link frozenCopy} of `base` with `fields` laid over it, in a fraction of the time. It takes only
 * plain values for fields that `base` has, and gives `undefined` for anything else.
 */
export function quickMerge(
  base: JsonObject,
  fields: Record<string, unknown>,
): JsonObject | undefined {
  let copy: Record<string, Json> | undefined;
  for (const key of Object.keys(fields)) {
    const value = fields[key];
    const old = base[key];
    const isPlainValue =
      Number.isFinite(value) ||
      typeof value === "string" ||
      typeof value === "boolean" ||
      value === null;
    if (!isPlainValue || old === undefined || key === "__proto__") return undefined;
    if (value !== old) (copy ??= shallowCopy(base))[key] = value === 0 ? 0 : (value as Json);
  }
  return copy ? Object.freeze(copy) : base;
}

/** Deep equality of JSON data, whatever the order of keys. */
export function jsonEqual(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (Array.isArray(a)) {
    return (
      Array.isArray(b) && a.length === b.length && a.every((item, at) => jsonEqual(item, b[at]))
    );
  }
  if (!isObject(a) || !isObject(b)) return false;
  // Loops of this form are several times as fast in V8 as any over `Object.keys`.
  let surplus = 0;
  for (const key in a) {
    if (a[key] !== b[key] && !jsonEqual(a[key], b[key])) return false;
    surplus++;
  }
  for (const _ in b) surplus--;
  return surplus === 0;
}

/** A field of `record` itself, so that a name such as `constructor` finds nothing inherited. */
export function ownField<T>(record: Readonly<Record<string, T>>, key: string): T | undefined {
  return Object.hasOwn(record, key) ? record[key] : undefined;
}
