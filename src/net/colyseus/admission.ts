import type { AuthContext } from "@colyseus/core";
import type { User } from "../host/presence.js";
import { ConnectionError } from "../replica/dialer.js";
import { JoinError } from "./join-errors.js";
import type { RoomSettings } from "./options.js";
import { within } from "./waiting.js";

const WORLD_NAME = /^[\w-]{1,64}$/;
const AUTHENTICATION_MS = 10_000;

/** Who may enter which world. */
export interface Admission {
  readonly user: User;
  readonly world: string;
}

export function worldIn(joinOptions: { world?: unknown } | undefined): string {
  const world = joinOptions?.world;
  if (typeof world === "string" && WORLD_NAME.test(world)) return world;
  throw new JoinError(
    "JOIN_REFUSED",
    'Join with { world: "name" }, of 1 to 64 letters, digits, "_" or "-".',
  );
}

/** Asks the game's `authenticate`. Colyseus turns `null` into its own refusal. */
export async function admit(
  { authenticate, onError }: RoomSettings,
  request: { token: string | undefined; world: string; context: AuthContext },
): Promise<Admission | null> {
  try {
    const user = await within(AUTHENTICATION_MS, authenticate(request), () => {
      throw new ConnectionError({ reason: "TIMEOUT", message: "Authentication took too long." });
    });
    return user ? { user, world: request.world } : null;
  } catch (error) {
    if (error instanceof ConnectionError) throw new JoinError(error.reason, error.message);
    onError(error); // Its words may be about the game's own services, so the client gets none.
    return null;
  }
}
