import { Speaker, type Audience } from "../../../game/speech/speaker.js";
import type { GameSource } from "../../../react/game-context.js";
import type { EntityId } from "../../../store/index.js";

/** A line's `data-kind`. */
export const kindOf = (to: Audience): string => (typeof to === "string" ? to : "whisper");

export function isHeard(
  store: GameSource,
  listener: EntityId | null,
  { entity, to }: { entity: EntityId; to: Audience },
): boolean {
  // A replica gets only the lines that its player hears: the host, which knows every position,
  // filters them.
  if (store.connection || to === "everyone" || to === listener) return true;
  if (listener === null || !store.get(entity, Speaker)) return false;
  return !!Speaker.isHeardBy(store, entity, { listener, to });
}
