import type { StandardSchemaV1 } from "@standard-schema/spec";
import * as v from "valibot";
import type { EntityId } from "../state/entity.js";
import { frozenCopy, NotJsonError } from "./json.js";
import { messageOf } from "./result.js";

const MAX_NAME_LENGTH = 256;
const MAX_QUOTED_LENGTH = 200;

/**
 * The Valibot schema of an entity id, for a component's data or an action's payload.
 * It does not nest in another library's: in zod, write `z.int().nonnegative()`.
 */
export const entityIdSchema: v.GenericSchema<EntityId> = v.custom<EntityId>(
  (value) => Number.isSafeInteger(value) && (value as number) >= 0,
  "expected an entity id",
);

const NOT_SECONDS = "expected a number of seconds, from 0";

export const secondsSchema = v.pipe(v.number(NOT_SECONDS), v.minValue(0, NOT_SECONDS));

/** Whether `value` may name a prefab, tag, event or user. Such names end up as object keys. */
export function isName(value: unknown): value is string {
  return (
    typeof value === "string" &&
    value !== "" &&
    value.length <= MAX_NAME_LENGTH &&
    value !== "__proto__"
  );
}

/** The schema of the name of a prefab, tag, event or user: one that is safe as an object's key. */
export const nameSchema: v.GenericSchema<string> = v.custom<string>(
  isName,
  `expected a name of 1 to ${MAX_NAME_LENGTH} characters other than __proto__`,
);

/** Keeps a message short when it quotes input, which may be huge. */
export function truncate(text: string): string {
  return text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text;
}

export type Checked<T> = { value: T; problem?: undefined } | { problem: string };

/**
 * zod's Standard Schema `validate` returns a promise both for an async schema and for a check that
 * throws. Its own `safeParse` tells the two apart, and this rethrows the check's error.
 */
function rethrowZodCheckError(schema: StandardSchemaV1, input: unknown): void {
  try {
    (schema as { safeParse?: (input: unknown) => unknown }).safeParse?.(input);
  } catch (error) {
    if (!/synchronous parse/.test(messageOf(error))) throw error;
  }
}

/** Runs any Standard Schema. A check that throws has refused its input. */
export function runSchema<T>(
  schema: StandardSchemaV1<unknown, T>,
  input: unknown,
  label: string,
  isUnfrozenCopy = false,
): StandardSchemaV1.Result<T> {
  try {
    const result = schema["~standard"].validate(input);
    if (!(result instanceof Promise)) return result;
    result.catch(() => {});
    rethrowZodCheckError(schema, input);
  } catch (error) {
    // arktype writes its transforms into a clone that is frozen if the input is, so retry unfrozen.
    if (!isUnfrozenCopy && schema["~standard"].vendor === "arktype")
      return runSchema(schema, JSON.parse(JSON.stringify(input)), label, true);
    return { issues: [{ message: `a check threw: ${messageOf(error)}` }] };
  }
  throw new TypeError(`The schema of ${label} is asynchronous. Use a synchronous one.`);
}

/** The path of the field that an issue is about. */
export function issuePath(issue: StandardSchemaV1.Issue | undefined): string[] {
  return Array.from(issue?.path ?? [], (step) =>
    String(typeof step === "object" ? step.key : step),
  );
}

/** {@link runSchema}, with a problem worded as `label.path: what is wrong`. */
export function validate<T>(
  schema: StandardSchemaV1<unknown, T>,
  input: unknown,
  label: string,
): Checked<T> {
  const result = runSchema(schema, input, label);
  if (!result.issues) return result;
  const [issue] = result.issues;
  return {
    problem: `${truncate([label, ...issuePath(issue)].join("."))}: ${truncate(issue?.message ?? "invalid")}`,
  };
}

/** {@link frozenCopy} for input that may well not be JSON. */
export function checkJson<T>(
  input: T,
  label: string,
  base?: unknown,
  wrapperDepth = 0,
): Checked<T> {
  try {
    return { value: frozenCopy(input, base, wrapperDepth) };
  } catch (error) {
    if (error instanceof NotJsonError) return { problem: truncate(error.describe(label)) };
    throw error;
  }
}

/** {@link checkJson} for an action or a save, which wraps components' data in a few more levels. */
export function checkEnvelope<T>(input: T, label: string): Checked<T> {
  return checkJson(input, label, undefined, 8);
}

/** Unwraps a checked value, and throws on a problem. For input that comes from the programmer. */
export function orThrow<T>(checked: Checked<T>, advice: string): T {
  if (checked.problem !== undefined) throw new TypeError(`${checked.problem}. ${advice}`);
  return checked.value;
}
