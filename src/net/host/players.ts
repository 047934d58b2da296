import { findPlayer, Player } from "../../game/actors/player.js";
import { checkText, isBlank } from "../../game/writing/player-text.js";
import { refuse, type EntityId, type GameStore, type Refusal } from "../../store/index.js";
import type { Registry } from "../../store/net-seam.js";
import { isRefusal } from "../../store/values/result.js";
import { isName } from "../../store/values/schema.js";
import { isRegistered } from "../is-registered.js";

const USER_NAME_LIMITS = { limit: 200 };

/** An authenticated user. The game does the authentication, and the host trusts the result. */
export interface User {
  /** A stable id of 1 to 256 characters. The same id gets the same player on each join. */
  readonly userId: string;
  /** The name that other players see. It must not be blank, or longer than 200 code points. */
  readonly name: string;
}

/** Spawns a first-time user's entity, with `player` as its player data, or refuses the user. */
export type SpawnPlayer = (arrival: {
  store: GameStore;
  player: User & { presence: "remote" };
}) => EntityId | Refusal;

/** Throws unless users can be given a player in this store. A bare store may lack what that needs. */
export function assertHostable(registry: Registry, spawnPlayer?: SpawnPlayer): void {
  if (!isRegistered(registry, Player)) {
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

export function checkUser({ userId, name }: User): Refusal | undefined {
  const badName = (message: string, values?: Refusal["values"]): Refusal =>
    refuse("JOIN_REFUSED", message, { ...values, kind: "name" });
  if (!isName(userId)) return refuse("JOIN_REFUSED", "The user id is empty, too long or reserved.");
  if (typeof name !== "string") return badName("The user has no name.");
  const refusal = checkText(name, USER_NAME_LIMITS);
  if (refusal) return badName(refusal.message.replace("text", "name"), refusal.values);
  return isBlank(name) ? badName("The user's name is blank.") : undefined;
}

/** Brings the user's player back, or makes one. A refusal leaves the world as it was. */
export function joinPlayer(
  store: GameStore,
  { userId, name }: User,
  spawnPlayer?: SpawnPlayer,
): EntityId | Refusal {
  const existing = findPlayer(store, userId);
  if (existing !== undefined) {
    const joined = store.dispatch(Player.Join({ entity: existing, name, presence: "remote" }));
    if (!joined.ok) throw new TypeError(joined.message, { cause: joined });
    return existing;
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
    if (refusal) return refuse("JOIN_REFUSED", refusal.message, refusal.values);
    throw error;
  }
}
