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
  type UnknownResult,
  type Viewer,
} from "../../store/net-seam.js";
import type { Budgets } from "./allowance.js";
import { asksForDoer } from "./doer-field.js";
import { peekAs } from "./feed/peek.js";
import type { Filters, Scope } from "./feed/scope.js";

/** Who has sent a request. Until their snapshot begins, they have no scope. */
export interface Asker {
  readonly viewer: Viewer;
  readonly scope: Scope | undefined;
  readonly budgets: Budgets;
}

/** Runs a remote player's action if its component declares that they may, and here and now they can. */
export function serveRequest(
  filters: Filters,
  { viewer, scope, budgets }: Asker,
  input: unknown,
): UnknownResult {
  const { kernel } = filters;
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
  const peek = peekAs(viewer, { filters, scope });
  const { view, detail } = peek(entity);
  if (!view) return noEntity(entity);

  const hasDoer = spec.payload && asksForDoer(spec.payload, { type, fields: given, doer });
  const fields = hasDoer ? { ...given, doer } : given;
  const payload = checkPayload(spec, fields, type);
  if (payload.problem !== undefined) return refuse("BAD_ACTION", payload.problem);

  // One who is known only by name cannot be acted on, or the answer would tell where they are.
  const data = detail === "full" && kernel.ledger.read(entity)?.components[definition.name];
  const isKnown = (id: EntityId): boolean => !!peek(id).view;
  const verdict =
    data && spec.remote({ entity, data, doer, isKnown, world: kernel.reader }, payload.value);
  assertNotAsync(verdict, `The \`remote\` of ${type}`);
  if (verdict !== true) {
    const isHidden = definition.view && !view.has(`${definition.name}/`);
    return isRefusal(verdict) && !isHidden
      ? verdict
      : refuse("FORBIDDEN", "You cannot do that now.");
  }

  const rate = data && spec.rate?.(data);
  const allowance = rate && budgets.ofAction(type);
  if (rate && allowance && allowance.waitMs(rate, budgets.now(kernel.reader.getTime())) > 0)
    return refuse("RATE_LIMITED", "Not so fast. Wait a moment.");
  const result = kernel.dispatch({ ...fields, type, entity });
  if (result.ok && allowance) allowance.spend();
  return result;
}
