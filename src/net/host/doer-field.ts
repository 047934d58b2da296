import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { EntityId } from "../../store/index.js";
import { isObject } from "../../store/values/json.js";
import { issuePath, runSchema } from "../../store/values/schema.js";

const withoutBigInts = (_: string, value: unknown): unknown =>
  typeof value === "bigint" ? `${value}` : value;

/**
 * Whether a payload's schema has a `doer` field. A Standard Schema cannot list its fields, and may
 * drop, keep or refuse one that it lacks. So it is shown a good and a bad value under that name and
 * under one that it cannot know: it has the field if it treats the two names differently.
 */
export function asksForDoer(
  schema: StandardSchemaV1,
  { type, fields, doer }: { type: string; fields: object; doer: EntityId },
): boolean {
  let stranger = "doer_unheard_of";
  while (stranger in fields) stranger += Math.random().toString(36).slice(2);

  function answerTo(key: string, value: unknown): string {
    const result = runSchema(schema, { ...fields, [key]: value }, type);
    const lines = result.issues
      ? Array.from(result.issues, (issue) => [issuePath(issue), issue.message])
      : Object.entries(isObject(result.value) ? result.value : { value: result.value });
    return lines
      .map((line) => JSON.stringify(line, withoutBigInts).replaceAll(stranger, "doer"))
      .sort()
      .join();
  }
  return [doer, "nobody"].some((value) => answerTo("doer", value) !== answerTo(stranger, value));
}
