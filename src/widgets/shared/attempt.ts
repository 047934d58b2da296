import { messageOf, refuse, type Result } from "../../store/react-seam.js";

/**
 * Runs a widget's dispatch at once. A store lets a hook's throw out, where a host answers with a
 * refusal. A widget has no caller to pass it to, so it logs the throw and shows the same refusal.
 */
export async function attempt(dispatch: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await dispatch();
  } catch (error) {
    console.error(error);
    return refuse("HOST_ERROR", messageOf(error) || "The game failed to do that.");
  }
}
