import { checkText, isBlank } from "../../game/writing/player-text.js";
import { findPlayer, Player } from "../../game/actors/player.js";
import {
  insist,
  isName,
  isRefusal,
  refuse,
  type EntityId,
  type GameStore,
  type Refusal,
  type Registry,
} from "../../store/net-seam.js";
import { knows } from "../knows.js";

const NAME_LIMITS = { limit: 200 };

/** Who is at the other end. The game finds that out; the host believes it. */
export interface User {
  readonly userId: string;
  readonly name: string;
}

/** Makes a first-time user's entity, which must get `player` as its player data, or refuses them. */
export type SpawnPlayer = (arrival: {
  store: GameStore;
  player: User & { presence: "remote" };
}) => EntityId | Refusal;

/** Throws unless users can be given a player in this store, which a bare one may not allow. */
export function assertHostable(registry: Registry, spawnPlayer?: SpawnPlayer): void {
  if (!knows(registry, Player)) {
    throw new TypeError(
      registry.components.has(Player.name)
        ? 'A host needs the built-in Player, but this store has another component called "player". Rename that one, and pass Player in `components`.'
        : "A host needs a store that has the Player component. Pass it to createBareStore in `components`.",
    );
  }
  if (!spawnPlayer && !registry.prefabs.has("player")) {
    throw new TypeError(
      'A host needs a way to make players. Give the store a prefab called "player", or the host a `spawnPlayer`.',
    );
  }
}

export function findProblemWith({ userId, name }: User): string | undefined {
  if (!isName(userId)) return "The user id is empty, too long or reserved.";
  if (typeof name !== "string") return "The user has no name.";
  const refusal = checkText(name, NAME_LIMITS);
  if (refusal) return refusal.message.replace("text", "name");
  return isBlank(name) ? "The user's name is blank." : undefined;
}

/** Brings the user's player back, or makes one. A refusal leaves the world as it was. */
export function admit(
  store: GameStore,
  { userId, name }: User,
  spawnPlayer?: SpawnPlayer,
): EntityId | Refusal {
  const known = findPlayer(store, userId);
  if (known !== undefined) {
    insist(store.dispatch(Player.Join({ entity: known, name, presence: "remote" })));
    return known;
  }
  const player = { userId, name, presence: "remote" } as const;
  let refusal: Refusal | undefined;
  try {
    return store.batch(() => {
      const entity = spawnPlayer
        ? spawnPlayer({ store, player })
        : store.spawn("player", { player });
      // Only a throw undoes a batch.
      if (isRefusal(entity)) throw new Error((refusal = entity).message);
      if (findPlayer(store, userId) === entity) return entity;
      throw new TypeError(
        "spawnPlayer must return an entity spawned with the `player` data that it is given.",
      );
    });
  } catch (error) {
    if (refusal) return refuse("JOIN_REFUSED", refusal.message);
    throw error;
  }
}
