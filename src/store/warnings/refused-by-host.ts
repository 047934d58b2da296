import type { Action } from "../declaring/component.js";
import type { Refusal } from "../values/result.js";
import { warnOnce } from "./development.js";

/** Warns of the two refusals by a host that only a programmer can cause, and which no widget explains. */
export function warnOfRefusal(
  replica: object,
  { reason, message }: Refusal,
  action?: Action,
): void {
  if (action && reason === "NOT_REMOTE")
    warnOnce(
      replica,
      action.type,
      `The host refused ${action.type}, because it has no such action with a \`remote\` function. Add one to an action of your own, which may dispatch a built-in one.`,
    );
  if (!action && reason === "SCHEMA_MISMATCH")
    warnOnce(
      replica,
      reason,
      `The replica has closed. ${message} Give createReplica the same \`components\` and \`prefabs\` as the store.`,
    );
}
