import {
  assertNotAsync,
  checkEnvelope,
  checkPayload,
  clip,
  isObject,
  isRefusal,
  noEntity,
  refuse,
  type EntityId,
  type Kernel,
  type UnknownResult,
  type Viewer,
} from "../../store/net-seam.js";
import type { FlatView } from "../patches.js";
import { asksForDoer } from "./doer-field.js";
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

  // What is hidden gets the same answers, in the same order, as what does not exist.
  const viewOf = (id: EntityId): FlatView | undefined =>
    views.flatten(kernel.ledger.read(id), () => viewer);
  const view = viewOf(entity);
  if (!view) return noEntity(entity);

  const hasDoer = spec.payload && asksForDoer(spec.payload, { type, fields: given, doer });
  const fields = hasDoer ? { ...given, doer } : given;
  const payload = checkPayload(spec, fields, type);
  if (payload.problem !== undefined) return refuse("BAD_ACTION", payload.problem);

  const data = kernel.ledger.read(entity)?.components[definition.name];
  const isKnown = (id: EntityId): boolean => !!viewOf(id);
  const verdict =
    data && spec.remote({ entity, data, doer, isKnown, world: kernel.reader }, payload.value);
  assertNotAsync(verdict, `The \`remote\` of ${type}`);
  if (verdict !== true) {
    const isHidden = definition.view && !view.has(`${definition.name}/`);
    return isRefusal(verdict) && !isHidden
      ? verdict
      : refuse("FORBIDDEN", "You cannot do that now.");
  }
  return kernel.dispatch({ ...fields, type, entity });
}
