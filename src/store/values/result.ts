import type { JsonObject } from "./json.js";

/** Why something was not done. Nothing has changed. */
export interface Refusal {
  readonly ok: false;
  /** A stable code such as `TOO_LONG`, to branch on or translate. */
  readonly reason: string;
  /** The cause in English. The wording may change between releases. */
  readonly message: string;
  /** What a translation needs to say the same, such as `{ limit: 200 }`. Most refusals have none. */
  readonly values?: JsonObject;
}

/** A successful result, with a `value` if the operation returns one. */
export type Success<Value = void> = [Value] extends [void]
  ? { readonly ok: true }
  : { readonly ok: true; readonly value: Value };

/** The result of an action, a load or a save. */
export type Result<Value = void> = Success<Value> | Refusal;

/** A result whose value the caller knows nothing about. */
export type UnknownResult = { readonly ok: true; readonly value?: unknown } | Refusal;

export const OK: Success = /* @__PURE__ */ Object.freeze({ ok: true });

/** Makes a refusal. Return it from a reducer to undo everything that the action has done. */
export function refuse(reason: string, message: string, values?: JsonObject): Refusal {
  if (!values) return { ok: false, reason, message };
  // A copy, because a reducer's drafts are revoked when it ends. It equals what a replica receives.
  return { ok: false, reason, message, values: JSON.parse(JSON.stringify(values)) as JsonObject };
}

export function isRefusal(value: unknown): value is Refusal {
  const candidate = value as Partial<Refusal> | null | undefined;
  return candidate?.ok === false && typeof candidate.reason === "string";
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/**
 * Throws if `answer` is a promise. Its rejection is swallowed, since an unhandled one ends Node.
 */
export function assertNotAsync(answer: unknown, subject: string): void {
  if (!(answer instanceof Promise)) return;
  answer.catch(() => {});
  throw new TypeError(`${subject} is never async. Await first, and then dispatch.`);
}
