import type { StandardSchemaV1 } from "@standard-schema/spec";
import * as v from "valibot";
import type { EntityId } from "../../../store/index.js";
import { isObject } from "../../../store/values/json.js";
import { issuePath, runSchema, validate, type Checked } from "../../../store/values/schema.js";

/** A request's `fields`, with the doer if the action takes one, and what its schema makes of them. */
export type PayloadParser = (
  given: object,
  doer: EntityId,
) => { fields: object; payload: Checked<unknown> };

/** Valibot can stop at the first problem, and so does not describe every item of a huge list. */
function stoppingEarly(schema: StandardSchemaV1): StandardSchemaV1 {
  const isValibot = schema["~standard"].vendor === "valibot" && "~run" in schema;
  return isValibot ? v.config(schema as v.GenericSchema, { abortEarly: true }) : schema;
}

function isUnion(schema: StandardSchemaV1): boolean {
  // Valibot and zod list their `options`, and arktype its `branches`.
  const { options, branches } = schema as { options?: unknown; branches?: unknown };
  return [options, branches].some((list) => Array.isArray(list) && list.length > 1);
}

/** A schema and the stages and branches inside it, which input reaches only if it passes those before. */
function partsOf(schema: unknown): StandardSchemaV1[] {
  if (!schema || !("~standard" in Object(schema))) return [];
  // Valibot has a `pipe` of stages, and zod's pipe has an `out`.
  const { pipe, options, def } = schema as {
    pipe?: unknown;
    options?: unknown;
    def?: { out?: unknown };
  };
  const inner = [pipe, options].filter(Array.isArray).flat();
  return [schema as StandardSchemaV1, ...[...inner, def?.out].flatMap(partsOf)];
}

/**
 * Whether a schema has a `doer` field. A Standard Schema cannot list its fields, so this validates a good
 * and a bad value under that name and under a made-up name, and compares the outcomes.
 */
function hasDoerField(schema: StandardSchemaV1, type: string): boolean {
  const MADE_UP = "doer_made_up";
  function outcomeOf(key: string, value: unknown): string {
    const result = runSchema(schema, { [key]: value }, type);
    const lines = result.issues
      ? Array.from(result.issues, (issue) => [issuePath(issue), issue.message])
      : Object.entries(isObject(result.value) ? result.value : { value: result.value });
    return lines
      .map((line) =>
        JSON.stringify(line, (_, part) => (typeof part === "bigint" ? `${part}` : part)),
      )
      .map((line) => line.replaceAll(MADE_UP, "doer"))
      .sort()
      .join();
  }
  try {
    return [1, "nobody"].some((value) => outcomeOf("doer", value) !== outcomeOf(MADE_UP, value));
  } catch {
    return false; // The schema is asynchronous, which each request for the action will report.
  }
}

/**
 * For a schema that may have a `doer` in some branches only. The doer is offered as a property that is
 * not enumerable: a branch with that field reads it, and a strict branch without it does not see it.
 */
function parseOfferingDoer(schema: StandardSchemaV1, type: string): PayloadParser {
  return (given, doer) => {
    let wasRead = false;
    function get(): EntityId {
      wasRead = true;
      return doer;
    }
    const offered = Object.defineProperty({ ...given }, "doer", { get, configurable: true });
    const plain = { fields: given, payload: validate(schema, offered, type) };
    if (!wasRead || plain.payload.problem !== undefined) return plain;
    const fields = { ...given, doer };
    const payload = validate(schema, fields, type);
    return payload.problem === undefined ? { fields, payload } : plain;
  };
}

/** Settles once how an action's payload is validated, and whether the host adds the doer to it. */
export function createPayloadParser(
  type: string,
  spec: { readonly payload?: StandardSchemaV1; readonly takesDoer?: boolean },
): PayloadParser {
  if (!spec.payload) return (fields) => ({ fields, payload: { value: {} } });
  const schema = stoppingEarly(spec.payload);
  const takesDoer =
    spec.takesDoer ??
    (!isUnion(spec.payload) && partsOf(spec.payload).some((part) => hasDoerField(part, type)));
  if (!takesDoer && spec.takesDoer === undefined) return parseOfferingDoer(schema, type);
  return (given, doer) => {
    const fields = takesDoer ? { ...given, doer } : given;
    return { fields, payload: validate(schema, fields, type) };
  };
}
