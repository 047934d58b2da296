import { messageOf, refuse, type Result } from "../../store/react-seam.js";

/**
 * Runs a widget's dispatch at once. If a game's hook throws, a host answers with a refusal, but a
 * store rethrows. A widget has no caller to throw to, so this logs the error and returns that refusal.
 */
export async function tryDispatch(dispatch: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await dispatch();
  } catch (error) {
    console.error(error);
    return refuse("HOST_ERROR", messageOf(error) || "The game failed to do that.");
  }
}
