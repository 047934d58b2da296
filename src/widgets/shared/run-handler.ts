import type { Refusal, Result } from "../../store/index.js";

/** What a game's handler returns to refuse. With a `reason`, `Strings.refusal` can translate it. */
export interface HandlerRefusal {
  readonly ok: false;
  /** What the player is told. */
  readonly message: string;
  /**
   * A code to translate by.
   * @default "REFUSED"
   */
  readonly reason?: string;
  /** The JSON that a translation needs. */
  readonly values?: Refusal["values"];
}

const FAILED = "The game failed to do that.";
/** Tells a translation that the message is the fallback, and not the game's own words. */
const UNEXPLAINED = { kind: "unexplained" };

/** As the store's `refuse`. The plain widgets bundle nothing of the store. */
export const refuse = (reason: string, message: string, values?: Refusal["values"]): Refusal => ({
  ok: false,
  reason,
  message,
  ...(values && { values }),
});

/** A server's error object may be passed on as the message, and React cannot render that. */
const isText = (message: unknown): message is string =>
  typeof message === "string" && message !== "";

/** The refusal in a handler's answer. A game may return whatever its own `dispatch` does. */
export function refusalIn(answer: unknown, fallbackMessage = FAILED): Refusal | undefined {
  const given = answer as Partial<HandlerRefusal> | null | undefined;
  if (given?.ok !== false) return undefined;
  const { reason, message, values } = given;
  if (isText(message)) return { ...given, ...refuse(reason ?? "REFUSED", message) };
  return {
    ...given,
    ...refuse(reason ?? "REFUSED", fallbackMessage, { ...UNEXPLAINED, ...values }),
  };
}

const shownByWidgets = /* @__PURE__ */ new WeakSet<object>();

/** Whether a widget has just been given this refusal. A game may reuse the object, so asking forgets it. */
export const isShownByWidget = (refusal: Refusal): boolean => shownByWidgets.delete(refusal);

/**
 * Calls a game's handler, or dispatches, at once. If a game's hook throws, a host answers with a
 * refusal, but a store rethrows. A widget has no caller to throw to, so this logs the error and gives
 * that same refusal.
 */
export async function runHandler(
  handler: () => unknown,
  fallbackMessage = FAILED,
): Promise<Result> {
  try {
    const answer = await handler();
    if (refusalIn(answer)) shownByWidgets.add(answer as object);
    return (
      refusalIn(answer, fallbackMessage) ??
      ((answer as Result | null)?.ok ? (answer as Result) : { ok: true })
    );
  } catch (error) {
    console.error(error);
    // Redux Toolkit, for one, rejects with a plain object.
    const message = typeof error === "string" ? error : (error as Partial<Error> | null)?.message;
    return isText(message)
      ? refuse("HOST_ERROR", message)
      : refuse("HOST_ERROR", fallbackMessage, UNEXPLAINED);
  }
}
