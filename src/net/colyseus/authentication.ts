import type { AuthContext } from "@colyseus/core";
import type { User } from "../host/players.js";
import { ConnectionError } from "../replica/reconnector.js";
import { JoinError } from "./join-errors.js";
import type { RoomSettings } from "./options.js";
import { withTimeout } from "../timers.js";

const WORLD_NAME = /^[\w-]{1,64}$/;
const AUTHENTICATION_MS = 10_000;

/** A user, and the world that they were authenticated for. */
export interface Authentication {
  readonly user: User;
  readonly world: string;
}

export function worldNameIn(joinOptions: { world?: unknown } | undefined): string {
  const world = joinOptions?.world;
  if (typeof world === "string" && WORLD_NAME.test(world)) return world;
  throw new JoinError(
    "JOIN_REFUSED",
    'Join with { world: "name" }, of 1 to 64 letters, digits, "_" or "-".',
  );
}

/** Calls the game's `authenticate`. Colyseus turns `null` into its own refusal. */
export async function authenticateClient(
  { authenticate, onError }: RoomSettings,
  request: { token: string | undefined; world: string; context: AuthContext },
): Promise<Authentication | null> {
  try {
    const user = await withTimeout(AUTHENTICATION_MS, authenticate(request), () => {
      throw new ConnectionError({ reason: "TIMEOUT", message: "Authentication took too long." });
    });
    return user ? { user, world: request.world } : null;
  } catch (error) {
    if (error instanceof ConnectionError) throw new JoinError(error.reason, error.message);
    onError(error); // The message may reveal the game's own services, so the client does not get it.
    return null;
  }
}
