/** Data that survives `JSON.stringify` and `JSON.parse` unchanged. */
export type Json = null | boolean | number | string | readonly Json[] | JsonObject;

/** An object whose values are all {@link Json}. */
export interface JsonObject {
  readonly [key: string]: Json;
}

/** The data of an event, an action or a hook that has none. */
export type NoData = Record<never, never>;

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

function isPlainObject(value: object): boolean {
  // An object from another realm has another `Object.prototype`, so test the chain's length too.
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
    if (isPlainObject(value)) {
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
 * A deeply frozen copy without `undefined` fields. It uses structural sharing: any part that equals
 * the same part of `base`, an earlier copy, is reused. The outer `wrapperDepth` levels do not count
 * towards the depth limit.
 */
export function frozenCopy<T>(value: T, base?: unknown, wrapperDepth = 0): T {
  return copyValue(value, base, -wrapperDepth) as T;
}

/**
 * Like a spread. V8 is slower to read and freeze the spread of a frozen object: with a spread,
 * 1,000 actions that move entities take up to 15% longer.
 */
export function shallowCopy<Value>(source: Readonly<Record<string, Value>>): Record<string, Value> {
  const copy: Record<string, Value> = {};
  for (const key in source) copy[key] = source[key] as Value;
  return copy;
}

/**
 * A fast path for `frozenCopy({ ...base, ...fields }, base)`, which saves about 10% on an action
 * that moves an entity. It handles only primitive values for fields that `base` has, and gives
 * `undefined` for anything else.
 */
export function mergePrimitives(
  base: JsonObject,
  fields: Record<string, unknown>,
): JsonObject | undefined {
  let copy: Record<string, Json> | undefined;
  for (const key of Object.keys(fields)) {
    const value = fields[key];
    const old = base[key];
    const isPrimitive =
      Number.isFinite(value) ||
      typeof value === "string" ||
      typeof value === "boolean" ||
      value === null;
    if (!isPrimitive || old === undefined || key === "__proto__") return undefined;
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
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => jsonEqual(a[key], b[key]));
}

/** A field of `record` itself, so that a name such as `constructor` finds nothing inherited. */
export function ownField<T>(record: Readonly<Record<string, T>>, key: string): T | undefined {
  return Object.hasOwn(record, key) ? record[key] : undefined;
}
