import type { Action, AnyActionSpec } from "../declaring/component.js";
import type { Kernel } from "../transaction/kernel.js";
import { noComponent, noEntity } from "./lifecycle.js";
import { assertNotAsync, isRefusal, OK, refuse, type UnknownResult } from "../values/result.js";
import { checkJson, truncate, orThrow, validate, type Checked } from "../values/schema.js";
import { STORE_ACTIONS } from "./store-actions.js";

function toResult(type: string, outcome: unknown): UnknownResult {
  if (outcome === undefined) return OK;
  if (isRefusal(outcome)) return outcome;
  assertNotAsync(outcome, `The reducer of ${type}`);
  const advice = "A reducer returns nothing, a refusal or JSON data.";
  return { ok: true, value: orThrow(checkJson(outcome, `The result of ${type}`), advice) };
}

/** Validates an action's fields, and gives the payload that its reducer gets. */
export function checkPayload(spec: AnyActionSpec, fields: object, type: string): Checked<unknown> {
  return spec.payload ? validate(spec.payload, fields, type) : { value: {} };
}

/** Checks an action's type, entity and payload, then runs its reducer. */
export function runAction(kernel: Kernel, action: Action): UnknownResult {
  const registered = kernel.registry.actions.get(action.type);
  if (!registered) {
    const run = STORE_ACTIONS.get(action.type);
    if (!run)
      return refuse("UNKNOWN_ACTION", `There is no action "${truncate(action.type)}".`, {
        action: truncate(action.type),
      });
    return toResult(action.type, run(kernel, action));
  }

  const { definition, spec } = registered;
  const { type, entity, ...fields } = action;
  if (typeof entity !== "number") return refuse("BAD_ACTION", `${type} needs an entity id.`);
  const record = kernel.ledger.read(entity);
  if (!record) return noEntity(entity);
  if (!record.components[definition.name]) return noComponent(record, definition.name);

  const payload = checkPayload(spec, fields, type);
  if (payload.problem !== undefined) return refuse("BAD_ACTION", payload.problem);
  if (typeof fields.doer === "number" && !kernel.ledger.read(fields.doer))
    return noEntity(fields.doer);

  return toResult(type, spec.reduce(kernel.contextFor(entity, definition), payload.value));
}
