import { refuse, type EntityId, type Viewer } from "../../../store/index.js";
import { noEntity } from "../../../store/net-seam.js";
import { isObject } from "../../../store/values/json.js";
import { assertNotAsync, isRefusal, type UnknownResult } from "../../../store/values/result.js";
import { checkEnvelope, truncate } from "../../../store/values/schema.js";
import type { FeedContext } from "../feed/context.js";
import type { InterestSet } from "../interest/interest-set.js";
import { visibilityFor } from "../interest/visibility.js";
import type { RemoteActions } from "./remote-actions.js";
import type { UserBudget } from "./user-budget.js";

/** The player who has sent a request. */
export interface Requester {
  readonly viewer: Viewer;
  /** A player has none until their download begins. */
  readonly interestSet: InterestSet | undefined;
  readonly budget: UserBudget;
}

/** Validates and authorizes a remote player's action, and then runs it. */
export function serveRequest(
  { context, actions }: { context: FeedContext; actions: RemoteActions },
  { viewer, interestSet, budget }: Requester,
  input: unknown,
): UnknownResult {
  const { store, interest } = context;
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
  const action = actions.get(type);
  if (!action)
    return refuse("NOT_REMOTE", `A remote player cannot ask for "${truncate(type)}".`, {
      action: truncate(type),
    });
  const { definition, spec, parsePayload } = action;
  if (claimed !== null && claimed !== doer)
    return refuse("FORGED_DOER", "A player can act only as themselves.");
  if (typeof entity !== "number") return refuse("BAD_ACTION", `${type} needs an entity id.`);

  // A hidden entity gets the same refusals, in the same order, as an entity that does not exist.
  const visibility = visibilityFor(viewer, { context, interestSet });
  const { view, detail } = visibility(entity);
  if (!view) return noEntity(entity);

  const { fields, payload } = parsePayload(given, doer);
  if (payload.problem !== undefined) return refuse("BAD_ACTION", payload.problem);

  // A player who is known only by name cannot be acted on, or the result would reveal where they are.
  const data = detail === "full" && store.read(entity)?.components[definition.name];
  if (!data) return forbidden();
  const isKnown = (id: EntityId): boolean => !!visibility(id).view;
  const isHiddenFrom = interest?.rules.options.exclude
    ? (player: EntityId): boolean => interest.index.isExcludedFor(player, doer)
    : undefined;
  const remoteContext = { entity, data, doer, isKnown, isHiddenFrom, world: store.world };
  const verdict = spec.remote?.(remoteContext, payload.value);
  assertNotAsync(verdict, `The \`remote\` of ${type}`);
  if (verdict !== true) {
    const isHidden = definition.view && !view.has(`${definition.name}/`);
    return isRefusal(verdict) && !isHidden ? verdict : forbidden();
  }

  const rate = spec.rate?.(data);
  const bucket = rate && budget.bucketFor(type);
  if (rate && bucket && bucket.waitMs(rate, budget.now(store.world.getTime())) > 0)
    return refuse("RATE_LIMITED", "Not so fast. Wait a moment.");
  const amendments = spec.amend?.(remoteContext, payload.value);
  const result = store.dispatch({ ...fields, ...amendments, type, entity });
  if (result.ok && bucket) bucket.spend();
  return result;
}

const forbidden = (): UnknownResult => refuse("FORBIDDEN", "You cannot do that now.");
