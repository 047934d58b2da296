import type { Viewer } from "../../store/component.js";
import { checkPayload } from "../../store/dispatch.js";
import { isObject } from "../../store/json.js";
import type { Kernel } from "../../store/kernel.js";
import { noEntity } from "../../store/lifecycle.js";
import { isRefusal, refuse, type UnknownResult } from "../../store/result.js";
import { checkEnvelope, clip } from "../../store/schema.js";
import type { Views } from "./views.js";

/** Runs a remote player's action if its component declares that they may, and here and now they can. */
export function serveRequest(
  kernel: Kernel,
  views: Views,
  viewer: Viewer,
  input: unknown,
): UnknownResult {
  const checked = checkEnvelope(input, "action");
  if (checked.problem !== undefined) return refuse("BAD_ACTION", checked.problem);
  const {
    type,
    entity,
    doer: claimed = null,
    ...given
  } = isObject(checked.value) ? checked.value : {};
  if (typeof type !== "string")
    return refuse("BAD_ACTION", "An action is an object with a `type`.");

  const doer = viewer.player;
  const { definition, spec } = kernel.registry.actions.get(type) ?? {};
  if (!definition || !spec?.remote)
    return refuse("NOT_REMOTE", `A remote player cannot ask for "${clip(type)}".`);
  if (claimed !== null && claimed !== doer)
    return refuse("FORGED_DOER", "A player can act only as themselves.");
  if (typeof entity !== "number") return refuse("BAD_ACTION", `${type} needs an entity id.`);

  // A hidden entity gets the same answer as one that does not exist.
  const record = kernel.ledger.read(entity);
  if (!views.flatten(record, () => viewer)) return noEntity(entity);
  const forbidden = refuse("FORBIDDEN", "You cannot do that now.");
  const data = record?.components[definition.name];
  if (!data) return forbidden;

  let fields: object = { ...given, doer };
  let payload = checkPayload(spec, fields, type);
  // A strict schema with no `doer` field turns one away, so the action is then tried without.
  if (payload.problem !== undefined) {
    fields = given;
    payload = checkPayload(spec, fields, type);
  }
  if (payload.problem !== undefined) return refuse("BAD_ACTION", payload.problem);

  const verdict = spec.remote({ entity, data, doer, world: kernel.reader }, payload.value);
  if (verdict !== true) return isRefusal(verdict) ? verdict : forbidden;
  return kernel.dispatch({ ...fields, type, entity });
}
