import type { Refusal, Result } from "../../../store/index.js";
import { tryDispatch } from "../../shared/try-dispatch.js";

/** Only `{ ok: false }` is a refusal, since a game may return whatever its own `dispatch` does. */
export const isRefused = (answer: unknown): answer is Partial<Refusal> =>
  (answer as Partial<Refusal> | null | undefined)?.ok === false;

/** Calls a game's handler at once, and makes a result of whatever it returns or throws. */
export function resultOf(handler: () => unknown, fallbackMessage: string): Promise<Result> {
  return tryDispatch(async () => {
    try {
      const answer = await handler();
      if (!isRefused(answer)) return { ok: true };
      const { reason = "REFUSED", message } = answer;
      return { ...answer, ok: false, reason, message: message || fallbackMessage };
    } catch (error) {
      if (error instanceof Error || typeof error === "string") throw error;
      // Redux Toolkit, for one, rejects with a plain object.
      const { message } = (error ?? {}) as Partial<Error>;
      throw new Error(message || fallbackMessage, { cause: error });
    }
  });
}
