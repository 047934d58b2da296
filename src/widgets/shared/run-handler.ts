import type { Refusal } from "../../store/index.js";

/** How a game's handler says no. With a `reason`, `Strings.refusal` can translate it. */
export interface HandlerRefusal {
  readonly ok: false;
  readonly message: string;
  readonly reason?: string;
}

export const refusal = (reason: string, message: string): Refusal => ({
  ok: false,
  reason,
  message,
});

/** The refusal in a handler's answer. Any answer without `ok: false` is a success. */
export function refusalIn(answer: unknown): Refusal | undefined {
  const given = answer as Partial<HandlerRefusal> | null | undefined;
  if (given?.ok !== false) return undefined;
  const { reason = "REFUSED", message = "That cannot be done now." } = given;
  return { ...given, ...refusal(reason, message) };
}

/**
 * Calls a game's handler at once, and gives its refusal, if any. A widget has no caller to throw to,
 * so an error is logged and becomes the refusal that a host would answer with.
 */
export async function runHandler(handler: () => unknown): Promise<Refusal | undefined> {
  try {
    return refusalIn(await handler());
  } catch (error) {
    console.error(error);
    const message = error instanceof Error ? error.message : String(error);
    return refusal("HOST_ERROR", message || "The game failed to do that.");
  }
}
