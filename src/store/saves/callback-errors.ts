import type { EntityId } from "../state/entity.js";
import { messageOf } from "../values/result.js";

/**
 * Runs one of a component's callbacks for a load, and makes the message of what it throws say whose
 * it is. The error stays the same object where it can, since a game may catch it by its class.
 */
export function runCallback<Value>(
  source: { callback: string; component: string; entity: EntityId },
  run: () => Value,
): Value {
  try {
    return run();
  } catch (error) {
    const culprit = `The ${source.callback} of ${source.component} threw`;
    if (messageOf(error).startsWith(culprit)) throw error;
    const message = `${culprit} for entity ${source.entity}: ${messageOf(error)}`;
    if (error instanceof Error && Reflect.set(error, "message", message)) throw error;
    throw new Error(message, { cause: error });
  }
}
